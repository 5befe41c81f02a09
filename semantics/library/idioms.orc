-- Functions of functions, and the combinators over lists of thunks.

def curry(f) = lambda(a) = lambda(b) = f(a, b)
def curry3(f) = lambda(a) = lambda(b) = lambda(c) = f(a, b, c)
def uncurry(f) = lambda(a, b) = f(a)(b)
def uncurry3(f) = lambda(a, b, c) = f(a)(b)(c)
def flip(f) = lambda(a, b) = f(b, a)
def constant(x) = lambda() = x
def defer(f, x) = lambda() = f(x)
def defer2(f, x, y) = lambda() = f(x, y)
def ignore(f) = lambda(_) = f()
def ignore2(f) = lambda(_, _) = f()
def compose(f, g) = lambda(x) = f(g(x))

def while(p, f) = lambda(x) = while'(p, f, x)
def while'(p, f, x) = Ift(p(x)) >> (x | while'(p, f, f(x)))

def repeat(f) = f() >v> (v | repeat(f))

def force'(thunk) = thunk()

def fork(thunks) = forkMap(force', thunks)
def forkMap(f, xs) = each(xs) >x> f(x)

def seq(thunks) = seqMap(force', thunks)
def seqMap(_, []) = signal
def seqMap(f, x : xs) = f(x) >> seqMap(f, xs)

def join(thunks) = joinMap(force', thunks)
def joinMap(_, []) = signal
def joinMap(f, x : xs) = Let(f(x), joinMap(f, xs)) >> signal

def alt(thunks) = altMap(force', thunks)
def altMap(f, x : xs) = f(x) ; altMap(f, xs)

def por(thunks) = any(force', thunks)
def pand(thunks) = all(force', thunks)

def collect(f) = Channel() >seen> (f() >v> seen.put(v) >> stop ; seen.getAll())

-- A value is queued before it is counted, so the kill cannot lose one of the first n. The reader
-- waits for value n + 1 even if f has ended, as in Orc 2.1.
def takePubs(n, f) =
  Semaphore(n) >quota>
  Channel() >queue> (
    Let(f() >v> queue.put(v) >> Iff(quota.acquireD() >> true ; false)) >> stop
  | relay'(n, queue))
def relay'(n, queue) = queue.get() >v> Ift(n :> 0) >> (v | n - 1 >left> relay'(left, queue))
