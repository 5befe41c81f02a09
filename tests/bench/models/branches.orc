-- n branches, each with work of its own, and a join.
upto(n) >i> Ref(i * i) >> stop ; n
