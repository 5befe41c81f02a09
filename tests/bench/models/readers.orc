-- Readers and writers: n of each, looping. Can a reader see a write half done?
val room = Semaphore(1)
val door = Semaphore(1)
val present = Ref(0)
val writing = Ref(false)
def count(by) = present? >old> present := old + by >> old + by
def reader() =
  door.acquire() >> count(1) >now> (if now = 1 then room.acquire() else signal) >> door.release() >>
  writing? >torn> (if torn then 1 else
  door.acquire() >> count(-1) >now> (if now = 0 then room.release() else signal) >> door.release() >>
  reader())
def writer() = room.acquire() >> writing := true >> writing := false >> room.release() >> writer()
signals(n) >> (reader() | writer())
