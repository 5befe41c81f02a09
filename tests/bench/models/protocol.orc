-- The alternating-bit protocol, over links that hold n frames and lose any. Do items come in order?
val frames = BoundedChannel(n)
val acks = BoundedChannel(n)
def transmit(link, message) = Ift(Random(2) = 0) >> link.putD(message) ; signal
def sender(item) =
  transmit(frames, (item % 2, item)) >> (acks.getD() ; 2) >ack>
  sender(if ack = item % 2 then (item + 1) % 8 else item)
def receiver(due) =
  frames.get() >(bit, item)> transmit(acks, bit) >>
  (if bit = due % 2 then Assert(item = due) >> receiver((due + 1) % 8) else receiver(due))
sender(0) | receiver(0)
