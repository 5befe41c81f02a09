-- A barrier: the last worker to arrive opens the gate, so all have packed before any leaves.
--
-- Outcomes:
--   "left" | "left" | "left"

--@ never "left early"
--@ deadlock-free

def class Barrier(parties) =
  val missing = Counter(parties)
  def pass() = missing.dec() >> missing.onZero()
  stop

val gate = Barrier(3)
val packed = Counter()

def worker() =
  packed.inc() >> gate.pass() >> (if packed.value() = 3 then "left" else "left early")

signals(3) >> worker()
