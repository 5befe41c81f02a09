-- n threads, each with a slot of one array.
val slots = Array(n)
upto(n) >i> slots(i) := i >> stop ; slots(n - 1)?
