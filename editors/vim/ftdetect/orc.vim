" Vim takes .ora for Oracle's settings and .orc for Csound, so these override it.
autocmd BufNewFile,BufRead *.ora,*.orc set filetype=orc
autocmd BufNewFile,BufRead *.laws set filetype=oralaws
