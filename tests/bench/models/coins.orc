-- Whether n coins show an odd number of heads.
def heads(k) = if k = 0 then 0 else Random(2) + heads(k - 1)
heads(n) % 2
