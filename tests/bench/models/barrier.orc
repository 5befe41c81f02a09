-- Barrier synchronisation: n workers, each with its own flag, meet again and again. Can one get
-- past the barrier while its neighbour is still in the phase before?
val arrived = Semaphore(0)
def times(k, act) = if k = 0 then signal else act() >> times(k - 1, act)
def open([]) = signal
def open(gate : gates) = gate.release() >> open(gates)
def keeper(gates) = times(n, arrived.acquire) >> open(gates) >> keeper(gates)
def worker(gate, mine, theirs, phase) =
  mine := phase >> arrived.release() >> gate.acquire() >> theirs? >seen>
  (if seen = (phase + 2) % 3 then 1 else worker(gate, mine, theirs, (phase + 1) % 3))
def hire(k, mine, head, gates) =
  Semaphore(0) >gate>
  (if k = n then worker(gate, mine, head, 1) | keeper(gate : gates)
  else Ref(0) >theirs> (worker(gate, mine, theirs, 1) | hire(k + 1, theirs, head, gate : gates)))
Ref(0) >head> hire(1, head, head, [])
