-- A process network: a sieve of primes that grows a filter for each prime it finds. Closing a
-- channel passes the end of the input down the line.
--
-- Outcomes:
--   2 | 3 | 5 | 7

--@ deterministic
--@ deadlock-free

-- Copies the items that pass the test, in order.
def pipe(test, from, to) =
  (from.get() >n> (if test(n) then to.put(n) else signal) >> true ; false) >more>
  (if more then pipe(test, from, to) else to.closeD() >> stop)

def sieve(numbers) =
  numbers.get() >prime>
  Channel() >rest>
  (prime | pipe(lambda(n) = n % prime /= 0, numbers, rest) | sieve(rest))

val numbers = Channel()
sieve(numbers) | seqMap(numbers.put, range(2, 8)) >> numbers.closeD() >> stop
