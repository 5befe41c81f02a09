-- Readers and writers. A reader holds one of the seats and a writer holds them all, so the readers
-- may overlap, but none sees a half-written page.
--
-- Outcomes:
--   "new" | "new"
--   "new" | "old"
--   "old" | "old"

--@ never "torn"
--@ deadlock-free

val seats = Semaphore(2)
val door = Semaphore(1)
val page = Ref("old")

def read() = withLock(seats, page.read)

-- Two writers who each got one seat would deadlock, so they go through the door one at a time.
def write(text) =
  withLock(door, lambda() = seats.acquire() >> seats.acquire()) >>
  page := "torn" >> page := text >>
  seats.release() >> seats.release()

read() | read() | write("new") >> stop
