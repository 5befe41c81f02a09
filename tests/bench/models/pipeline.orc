-- Two sources of n items each, two relays and a sink. Which checksums can the sink reach?
val raw = Channel()
val relayed = Channel()
def source(item, left) = if left = 0 then stop else raw.put(item) >> source(item + 1, left - 1)
def relay() = raw.get() >item> relayed.put(item) >> relay()
def sink(left, sum) =
  if left = 0 then sum else relayed.get() >item> sink(left - 1, (3 * sum + item) % 7)
Let(source(1, n) | source(n + 1, n) | relay() | relay() | sink(2 * n, 0))
