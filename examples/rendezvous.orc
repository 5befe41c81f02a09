-- A rendezvous: neither side goes on until the other has come. The sender is ready at time 0 and
-- the receiver at 20, and both finish at 20.
--
-- Outcomes:
--   "parcel received at 20" | "sent at 20"

--@ deterministic
--@ deadlock-free

def class Handover() =
  val offers = Channel()
  def send(item) = Cell() >taken> offers.put((item, taken)) >> taken?
  def receive() = offers.get() >(item, taken)> taken := signal >> item
  stop

val desk = Handover()

  desk.send("parcel") >> "sent at " + Rtime()
| Rwait(20) >> desk.receive() >item> item + " received at " + Rtime()
