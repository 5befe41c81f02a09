-- Counts primes in two ranges. Under `mpirun -n 3 ora-mpi remote.orc` each range goes to a slave;
-- -D size=100000 makes that worth while.
--
-- Outcomes:
--   (4, 4)

--! primes remote

val size = 10

def isPrime(n) =
  def hasNoFactor(d) =
    if d * d :> n then true else if n % d = 0 then false else d + 1 >e> hasNoFactor(e)
  if n <: 2 then false else hasNoFactor(2)

def primes(from, below) =
  def count(n, found) =
    if n = below then found
    else (n + 1, if isPrime(n) then found + 1 else found) >(m, more)> count(m, more)
  count(from, 0) #

(primes(0, size), primes(size, 2 * size))
