-- References, locks, arrays and broadcasting.

def swap(r, s) = Let(r.read(), s.read()) >(a, b)> Let(r.write(b), s.write(a)) >> signal

def withLock(lock, f) =
  lock.acquire() >> (Some(f()) ; None()) >result> lock.release() >> result >Some(v)> v
def synchronized(lock, f) = lambda() = withLock(lock, f)

def arrayToList(a) = a.length.read() >n> readSlots'(a, 0, n, [])
def readSlots'(a, from, below, rest) =
  if from <: below then below - 1 >i> a(i).read() : rest >more> readSlots'(a, from, i, more)
  else rest

def listToArray(xs) = Array(length(xs)) >a> writeSlots'(a, 0, xs)
def writeSlots'(a, _, []) = a
def writeSlots'(a, i, x : xs) = a(i).write(x) >> i + 1 >next> writeSlots'(a, next, xs)

def sliceArray(a, from, below) =
  Array(below - from) >slice> readSlots'(a, from, below, []) >xs> writeSlots'(slice, 0, xs)

def fillArray(a, f) = a.length.read() >n> fillSlots'(a, f, 0, n) >> a
def fillSlots'(a, f, i, n) =
  if i <: n then Let(a(i).write(f(i)), i + 1 >next> fillSlots'(a, f, next, n)) >> signal
  else signal

-- The lock gives every observer the items in one order.
def class ObservationSubject() =
  val lock = Semaphore(1)
  val closed = Ref(false)
  val queues = Ref([])
  def put(v) =
    withLock(lock, lambda() =
      Iff(closed.read()) >> seqMap(lambda(queue) = queue.put(v) ; signal, queues.read()))
  def closeD() =
    withLock(lock, lambda() =
      closed.write(true) >> seqMap(lambda(queue) = queue.closeD(), queues.read()))
  def close() = closeD() >> seqMap(close', queues.read())
  def isClosed() = closed.read()
  def observe() =
    Channel() >queue>
    withLock(lock, lambda() =
      if closed.read() then queue.closeD() else queues.write(queue : queues.read())) >>
    {. get = queue.get, stream = lambda() = repeat(queue.get),
       close = queue.close, isClosed = queue.isClosed .}
  stop
