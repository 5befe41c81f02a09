-- Priority: both sources are asked at once, but the second choice counts only after a period of
-- grace. The result is the answer and the time at which it came.
--
-- Outcomes:
--   ("cached", 10) | ("fresh", 8)

--@ deterministic

def prefer(first, second, grace) = Let(first | Rwait(grace) >> second)
def after(delay, answer) = Rwait(delay) >> answer

  prefer(after(8, "fresh"), after(1, "cached"), 10) >x> (x, Rtime())
| prefer(after(30, "fresh"), after(1, "cached"), 10) >x> (x, Rtime())
