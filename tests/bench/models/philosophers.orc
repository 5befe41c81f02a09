-- n philosophers eat for ever. The last reaches for the other fork first. Can they deadlock?
def dine(first, second) =
  first.acquire() >> second.acquire() >> second.release() >> first.release() >> dine(first, second)
def seat(k, left, head) =
  if k = n then dine(head, left)
  else Semaphore(1) >right> (dine(left, right) | seat(k + 1, right, head))
Semaphore(1) >head> seat(1, head, head)
