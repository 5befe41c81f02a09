-- n transfers round a ring of accounts, beside an audit. What sum can the audit see?
def open(k) = if k = 0 then [] else Ref(20) : open(k - 1)
def move(k, from, to) = atomic (from? >v> from := v - k >> to? >w> to := w + k) >> stop
def ring(k, [last], first) = move(k, last, first)
def ring(k, from : to : rest, first) = move(k, from, to) | ring(k + 1, to : rest, first)
def audit([], total) = total
def audit(account : rest, total) = account? >v> total + v >more> audit(rest, more)
open(n) >accounts> (ring(1, accounts, head(accounts)) | atomic audit(accounts, 0))
