-- Timeout: prune a call with a timer. One lookup is in time, one is late, and one is a tie.
--
-- Outcomes:
--   "quick: found" | "slow: gave up" | "tie: found"
--   "quick: found" | "slow: gave up" | "tie: gave up"

--@ always "quick: found"
--@ never "slow: found"

def lookup(delay) = Rwait(delay) >> "found"
def within(limit, x) = Let(x | Rwait(limit) >> "gave up")

  "quick: " + within(50, lookup(10))
| "slow: " + within(50, lookup(90))
| "tie: " + within(50, lookup(50))
