" Syntax highlighting for Orc and Ora.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,39,192-255
syntax sync fromstart

syntax keyword orcKeyword as atomic else if include lambda then type val
syntax match orcKeyword /\<import\%(\s\+\%(site\|class\)\)\=\>/
syntax match orcKeyword /\<def\%(\s\+class\)\=\>/ nextgroup=orcFunction skipwhite
syntax keyword orcConstant true false null signal stop
syntax match orcNumber /\<\d\+\%(\.\d\+\)\=\%([eE][+-]\=\d\+\)\=/
syntax match orcSite /\<[[:upper:]]\k*/
syntax match orcFunction /\k\+/ contained
syntax match orcOperator /[-+*\/%~=:?<>|;#&]/
syntax region orcString start=/"/ end=/"\|$/ contains=orcEscape
syntax match orcEscape /\\\%(u\x\{4}\|.\)/ contained

" Of two items that start at one place, the later wins.
syntax match orcComment /--.*$/ contains=@Spell
syntax region orcBlockComment start=/{-/ end=/-}/ contains=orcBlockComment,@Spell
syntax cluster orcCode contains=orcKeyword,orcConstant,orcNumber,orcSite,orcOperator,orcString,orcComment

syntax region orcPropertyLine matchgroup=orcDirective start=/--@/ end=/$/ keepend
      \ contains=@orcCode,orcProperty,orcTemporal
syntax match orcProperty /\%(\k\|-\)\@1<!\%(not\|strongly-fair\|fair\|deadlock-free\|terminates\|error-free\|deterministic\|output\|possible\|never\|always\|live\|outcomes\|invariant\|ltl\|serializable\|consistency\|bubble-nested\|bubble-literal\|bubble\|versions-transitive\|versions-literal\|versions\|coherence\|stable-conflict\|published\|U\)\%(\k\|-\)\@!/ contained
syntax match orcTemporal /<->\|->\|\[\]\|!/ contained
syntax region orcAnswersLine matchgroup=orcDirective start=/--!/ end=/$/ keepend
      \ contains=@orcCode,orcAnswers
syntax keyword orcAnswers answers or never remote contained

highlight default link orcKeyword Keyword
highlight default link orcConstant Constant
highlight default link orcNumber Number
highlight default link orcSite Type
highlight default link orcFunction Function
highlight default link orcOperator Operator
highlight default link orcTemporal orcOperator
highlight default link orcString String
highlight default link orcEscape SpecialChar
highlight default link orcComment Comment
highlight default link orcBlockComment orcComment
highlight default link orcDirective PreProc
highlight default link orcProperty Special
highlight default link orcAnswers orcProperty

let b:current_syntax = 'orc'
