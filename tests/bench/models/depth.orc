-- A recursion that is n deep.
def depth(k) = if k = 0 then 0 else 1 + depth(k - 1)
depth(n)
