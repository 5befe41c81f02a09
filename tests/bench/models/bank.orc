-- Two accounts of n each, with transfers and audits for ever.
val left = Ref(n)
val right = Ref(n)
def mover(from, to) =
  atomic (if from? :> 0 then from := from? - 1 >> to := to? + 1 else signal) >> mover(from, to)
def auditor() = Assert(atomic (left? + right?) = 2 * n) >> auditor()
mover(left, right) | mover(right, left) | auditor()
