-- Chang and Roberts's election on a ring of n, with the numbers in their worst order. Who wins?
val link = Table(n, lambda(_) = Channel())
def member(seat) =
  val me = n - seat
  val next = link((seat + 1) % n)
  def listen() =
    link(seat).get() >other>
    (if other = 0 then (if me = n then stop else next.put(0) >> stop)
     else if other = me then (me | next.put(0) >> listen())
     else if other :> me then next.put(other) >> listen()
     else listen())
  next.put(me) >> listen()
upto(n) >seat> member(seat)
