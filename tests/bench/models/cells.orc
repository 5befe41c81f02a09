-- n threads, each with a cell of its own.
upto(n) >i> Cell() >c> (c := i | c?) >> stop ; n
