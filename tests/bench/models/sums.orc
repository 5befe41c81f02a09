-- Eight independent loops of n rounds.
--! sum remote
def sum(first) =
  def go(i, a) = if i = 0 then a else (a * 31 + i) % 1000003 >b> i - 1 >j> go(j, b)
  go(n, first)
upto(8) >i> sum(i)
