-- n transactions each add one to a Ref of their own. What is the sum?
def start(k) = if k = 0 then 0 else Ref(0) >r> atomic (r? >v> r := v + 1 >> v + 1) + start(k - 1)
start(n)
