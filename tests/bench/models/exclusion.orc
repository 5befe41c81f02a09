-- The filter lock for n threads, with what a property needs to see.
val asserts = false
val level = Table(n, lambda(_) = Ref(0))
val victim = Table(n, lambda(_) = Ref(0))
val inside = Table(n, lambda(_) = Ref(false))
def wait(me, at, other) =
  if other = n then signal
  else if other = me then wait(me, at, other + 1)
  else if level(other)? <: at then wait(me, at, other + 1)
  else if victim(at)? = me then wait(me, at, other) else signal
def enter(me, at) =
  if at = n then signal else level(me) := at >> victim(at) := me >> wait(me, at, 0) >> enter(me, at + 1)
def crowd() = length(filter(lambda(i) = inside(i)?, range(0, n)))
def alone(me, other) =
  if other = n then signal else Assert(other = me || ~inside(other)?) >> alone(me, other + 1)
def run(me) =
  enter(me, 1) >> inside(me) := true >> (if asserts then alone(me, 0) else signal) >>
  inside(me) := false >> level(me) := 0 >> run(me)
upto(n) >me> run(me)
