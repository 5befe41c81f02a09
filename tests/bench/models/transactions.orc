-- The n dining philosophers of 5.3.3, who take both forks in one transaction. Can they get stuck?
def dine(left, right) =
  atomic (left.acquire() & right.acquire()) >>
  atomic (left.release() & right.release()) >> dine(left, right)
def seat(k, left, head) =
  if k = n then dine(left, head)
  else Semaphore(1) >right> (dine(left, right) | seat(k + 1, right, head))
Semaphore(1) >head> seat(1, head, head)
