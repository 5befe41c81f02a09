-- Lamport's bakery for n customers, who leave once a ticket would pass n + 1. Can two be served at once?
val choosing = Table(n, lambda(_) = Ref(false))
val ticket = Table(n, lambda(_) = Ref(0))
val served = Ref(0)
def highest(j, best) = if j = n then best else ticket(j)? >t> highest(j + 1, max(best, t))
def await(me, mine, j) =
  def behind() =
    ticket(j)? >t>
    (if t /= 0 && (t <: mine || (t = mine && j <: me)) then behind() else await(me, mine, j + 1))
  if j = n then signal else if choosing(j)? then await(me, mine, j) else behind()
def customer(me) =
  choosing(me) := true >> highest(0, 0) + 1 >mine>
  (if mine :> n + 1 then choosing(me) := false >> stop
   else ticket(me) := mine >> choosing(me) := false >> await(me, mine, 0) >>
     served := me >> Assert(served? = me) >> ticket(me) := 0 >> customer(me))
upto(n) >me> customer(me)
