-- Eight independent sieves of Eratosthenes, each in an array of its own.
--! primes remote
def primes(below) =
  Array(below) >struck> (
    def strike(i, step) = if i >= below then signal else struck(i) := below >> i + step >j> strike(j, step)
    def count(i, found) =
      if i = below then found
      else i + 1 >j> (if struck(i)? = null then strike(i * i, i) >> found + 1 >more> count(j, more) else count(j, found))
    count(2, 0))
sum(map(primes, range(n, n + 8)))
