-- n transactions each add their number to one Ref, and retry. What does it hold in the end?
val total = Ref(0)
for(1, n + 1) >k> atomic (total? >v> total := v + k) >> stop ; total?
