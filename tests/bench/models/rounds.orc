-- A loop of n rounds, each with a read and a write.
val count = Ref(0)
def loop(k) = if k = 0 then count? else count := count? + 1 >> loop(k - 1)
loop(n)
