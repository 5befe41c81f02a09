runtime! ftplugin/orc.vim
