-- Quicksort in place. The two sides are sorted in parallel and without a lock, and every
-- interleaving gives the same array.
--
-- Outcomes:
--   [1, 2, 3, 4, 5, 6, 7]

--@ deterministic
--@ error-free

val a = listToArray([5, 1, 6, 2, 7, 3, 4])

-- Moves the items below the pivot, a(last), to the front, and gives the pivot's new place.
def partition(edge, i, last) =
  if i = last then swap(a(edge), a(last)) >> edge
  else if a(i)? <: a(last)? then swap(a(edge), a(i)) >> partition(edge + 1, i + 1, last)
  else partition(edge, i + 1, last)

def quicksort(first, last) =
  if first >= last then signal
  else partition(first, first, last) >p> (quicksort(first, p - 1), quicksort(p + 1, last))

quicksort(0, a.length? - 1) >> arrayToList(a)
