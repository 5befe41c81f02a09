-- Lists. A function that calls none of the program's functions is a loop: it gathers its result in
-- reverse, and binds each argument with >x> so that no chain of prunings builds up.

def each(x : xs) = x | each(xs)

def head(x : _) = x
def tail(_ : xs) = xs
def last(x : xs) = last'(x, xs)
def last'(x, []) = x
def last'(_, x : xs) = last'(x, xs)
def init(xs) = reverse(tail(reverse(xs)))

def empty([]) = true
def empty(_) = false

def length(xs) = length'(xs, 0)
def length'([], n) = n
def length'(_ : xs, n) = n + 1 >m> length'(xs, m)

def index(x : xs, n) = if n = 0 then x else n - 1 >m> index(xs, m)

def member(_, []) = false
def member(wanted, x : xs) = if wanted = x then true else member(wanted, xs)

-- The items of the first list, reversed, and then the second.
def onto'([], rest) = rest
def onto'(x : xs, rest) = x : rest >longer> onto'(xs, longer)

def reverse(xs) = onto'(xs, [])
def append(xs, ys) = reverse(xs) >sx> onto'(sx, ys)

def concat(xss) = concat'(xss, [])
def concat'([], done) = reverse(done)
def concat'(xs : xss, done) = onto'(xs, done) >more> concat'(xss, more)

def take(n, xs) = take'(n, xs, [])
def take'(0, _, done) = reverse(done)
def take'(n, x : xs, done) = fewer'("take", n) >m> x : done >more> take'(m, xs, more)

def drop(0, xs) = xs
def drop(n, _ : xs) = fewer'("drop", n) >m> drop(m, xs)

def fewer'(name, n) =
  if n :> 0 then n - 1 else Error(name + " takes a whole count of 0 or more")

def range(from, below) = rangeBy(from, below, 1)
def rangeBy(from, below, step) = range'(from, below, step, [])
def range'(from, below, step, done) =
  if from <: below then from + step >next> from : done >more> range'(next, below, step, more)
  else reverse(done)

def zip(xs, ys) = zip'(xs, ys, [])
def zip'([], _, done) = reverse(done)
def zip'(_, [], done) = reverse(done)
def zip'(x : xs, y : ys, done) = Let(x, y) : done >more> zip'(xs, ys, more)

def unzip(pairs) = reverse(pairs) >sriap> unzip'(sriap, [], [])
def unzip'([], xs, ys) = Let(xs, ys)
def unzip'((x, y) : pairs, xs, ys) = x : xs >left> y : ys >right> unzip'(pairs, left, right)

def fst((x, _)) = x
def snd((_, y)) = y

def map(_, []) = []
def map(f, x : xs) = f(x) : map(f, xs)

def zipWith(f, xs, ys) = zip(xs, ys) >pairs> mapPairs'(f, pairs)
def mapPairs'(_, []) = []
def mapPairs'(f, (x, y) : pairs) = f(x, y) : mapPairs'(f, pairs)

def filter(_, []) = []
def filter(p, x : xs) = keep'(p(x), x, filter(p, xs))
def keep'(wanted, x, rest) = if wanted then x : rest else rest

-- A tuple holds the results, so reading a table takes one pure step.
def Table(n, f) =
  if n <: 0 then Error("Table takes a size of 0 or more, not " + n)
  else Spread'(Tuple, map(f, range(0, n))) >results> (lambda(i) = results(i))
