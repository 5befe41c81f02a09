-- A simulation on virtual time: three ships share one berth. Each publishes how long it lay at
-- anchor. Two arrive together, and the search tries both orders.
--
-- Outcomes:
--   ("Ada", 0) | ("Bea", 3) | ("Cleo", 4)
--   ("Ada", 0) | ("Bea", 7) | ("Cleo", 3)

--@ always ("Ada", 0)
--@ deadlock-free

val berth = Semaphore(1)

def ship(name, arrival, unloading) =
  Vwait(arrival) >> berth.acquire() >> Vtime() >docked>
  Vwait(unloading) >> berth.release() >> (name, docked - arrival)

ship("Ada", 0, 5) | ship("Bea", 2, 1) | ship("Cleo", 2, 4)
