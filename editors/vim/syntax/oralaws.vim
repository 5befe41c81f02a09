" Syntax highlighting for the laws that `ora laws` reads.
if exists('b:current_syntax')
  finish
endif

runtime! syntax/orc.vim
syntax clear orcPropertyLine orcAnswersLine

syntax keyword orcKeyword where notin
syntax match orcKeyword /^\s*\%(\%(not\|bounded\)\s\+\)\=law\>/ nextgroup=orcLaw skipwhite
syntax match orcLaw /\%(\k\|-\)\+/ contained

highlight default link orcLaw orcFunction

let b:current_syntax = 'oralaws'
