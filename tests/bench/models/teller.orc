-- The ledger of n accounts, and beside it a plain reader of two of them.
val account = Table(n, lambda(_) = Ref(20))
def move(k, from, to) = atomic (from? >v> from := v - k >> to? >w> to := w + k) >> stop
def audit(i, total) = if i = n then total else account(i)? >v> audit(i + 1, total + v)
  upto(n) >i> move(i + 1, account(i), account((i + 1) % n))
| atomic (audit(0, 0))
| account(0)? >a> account(1)? >b> a + b
