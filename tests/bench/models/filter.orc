-- Peterson's filter lock for n threads, with busy waiting. Can two be inside at once?
def refs(k) = if k = 0 then [] else Ref(0) >r> refs(k - 1) >rest> r : rest
val levels = refs(n)
val victims = refs(n)
val inside = Ref(0)

def wait(me, level, other) =
  if other = n then signal
  else if other = me then wait(me, level, other + 1)
  else index(levels, other) >theirs> theirs? >reached>
    (if reached <: level then wait(me, level, other + 1)
    else index(victims, level) >victim> victim? >last>
      (if last = me then wait(me, level, other) else signal))
def enter(me, mine, level) =
  if level = n then signal
  else mine := level >> index(victims, level) >victim> victim := me >>
    wait(me, level, 0) >> enter(me, mine, level + 1)
def change(by) = inside? >old> inside := old + by
def run(me, mine) =
  enter(me, mine, 1) >> change(1) >> inside? >count>
  (if count :> 1 then 1 else change(-1) >> mine := 0 >> run(me, mine))
upto(n) >me> index(levels, me) >mine> run(me, mine)
