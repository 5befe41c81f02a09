-- Folds. Those that take the program's function pass it the total leniently.

def foldl(_, total, []) = total
def foldl(f, total, x : xs) = foldl(f, f(total, x), xs)
def foldl1(f, x : xs) = foldl(f, x, xs)

def foldr(f, total, xs) = reverse(xs) >sx> foldBack'(f, total, sx)
def foldr1(f, xs) = reverse(xs) >x : sx> foldBack'(f, x, sx)
def foldBack'(_, total, []) = total
def foldBack'(f, total, x : sx) = foldBack'(f, f(x, total), sx)

def afold(_, [x]) = x
def afold(f, xs) = neighbours'(f, xs) >fewer> afold(f, fewer)
def neighbours'(f, x : y : rest) = f(x, y) : neighbours'(f, rest)
def neighbours'(_, []) = []
def neighbours'(_, [x]) = [x]

def cfold(_, [x]) = x
def cfold(f, [x, y]) = f(x, y)
def cfold(f, _ : _ as xs) =
  Channel() >results> (firstRound'(f, xs, results) | laterRounds'(f, (length(xs) + 1) / 2, results))
def firstRound'(f, x : y : rest, results) =
  results.put(f(x, y)) >> stop | firstRound'(f, rest, results)
def firstRound'(_, [x], results) = results.put(x) >> stop
def laterRounds'(_, 1, results) = results.get()
def laterRounds'(f, due, results) =
  results.get() >x> results.get() >y> (
    results.put(f(x, y)) >> stop | due - 1 >left> laterRounds'(f, left, results))

-- A left fold that waits for each total, and so takes constant memory.
def reduce'(_, total, []) = total
def reduce'(f, total, x : xs) = f(total, x) >next> reduce'(f, next, xs)

def sum(xs) = reduce'((+), 0, xs)
def product(xs) = reduce'((*), 1, xs)
def minimum(x : xs) = reduce'(min, x, xs)
def maximum(x : xs) = reduce'(max, x, xs)

def and([]) = true
def and(b : bs) = if b then and(bs) else false
def or([]) = false
def or(b : bs) = if b then true else or(bs)

-- All the tests race in one pruning. `undecided` gets its value once each has passed.
def any(p, xs) = Let(vote'(Ift, Iff, p, xs, false))
def all(p, xs) = Let(vote'(Iff, Ift, p, xs, true))
def vote'(_, _, _, [], undecided) = undecided
def vote'(Decides, Passes, p, x : xs, undecided) =
  Decides(b) >> b | vote'(Decides, Passes, p, xs, Passes(b) >> undecided) <b< p(x)
