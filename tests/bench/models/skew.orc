-- In a ring of n, each transaction raises its flag and reads the next. How many can see one raised?
def look(mine, next) = atomic (mine := 1 >> next?)
def ring(k, mine, first) =
  if k = n then look(mine, first) >seen> [seen]
  else Ref(0) >next> look(mine, next) : ring(k + 1, next, first)
Ref(0) >first> sum(ring(1, first, first))
