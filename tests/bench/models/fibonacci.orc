-- Eight independent trees of calls, each with its branches in parallel.
--! fib remote
def fib(k) = if k <: 2 then k else fib(k - 1) + fib(k - 2)
upto(8) >> fib(n)
