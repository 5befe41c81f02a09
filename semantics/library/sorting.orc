-- Merging, sorting and grouping. Each comparison is cut at its first value.

def merge(xs, ys) = mergeBy((<:), xs, ys)
def mergeBy(lt, xs, ys) = merge'(lt, xs, ys, [])
def merge'(_, xs, [], done) = onto'(done, xs)
def merge'(_, [], ys, done) = onto'(done, ys)
def merge'(lt, x : xs as left, y : ys as right, done) =
  if lt(y, x) then y : done >more> merge'(lt, left, ys, more)
  else x : done >more> merge'(lt, xs, right, more)

def mergeUnique(xs, ys) = mergeUniqueBy((=), (<:), xs, ys)
def mergeUniqueBy(eq, lt, xs, ys) = mergeUnique'(eq, lt, xs, ys, [])
def mergeUnique'(_, _, xs, [], done) = onto'(done, xs)
def mergeUnique'(_, _, [], ys, done) = onto'(done, ys)
def mergeUnique'(eq, lt, x : xs as left, y : ys as right, done) =
  if eq(y, x) then mergeUnique'(eq, lt, xs, right, done)
  else if lt(y, x) then y : done >more> mergeUnique'(eq, lt, left, ys, more)
  else x : done >more> mergeUnique'(eq, lt, xs, right, more)

def sort(xs) = sortBy((<:), xs)
def sortBy(lt, xs) = length(xs) >n> mergeSort'(mergeSorted', signal, lt, n, xs)
def mergeSorted'(_, lt, xs, ys) = mergeBy(lt, xs, ys)

def sortUnique(xs) = sortUniqueBy((=), (<:), xs)
def sortUniqueBy(eq, lt, xs) = length(xs) >n> mergeSort'(mergeUniqueBy, eq, lt, n, xs)

-- Sorts the first n items, the two halves in parallel.
def mergeSort'(combine, eq, lt, n, xs) =
  if n <: 2 then take(n, xs)
  else
    n / 2 >half>
    Let(mergeSort'(combine, eq, lt, half, xs),
        mergeSort'(combine, eq, lt, n - half, drop(half, xs))) >(front, back)>
    combine(eq, lt, front, back)

def group(pairs) = groupBy((=), pairs)
def groupBy(_, []) = []
def groupBy(eq, (key, v) : pairs) = [v] >run> group'(eq, key, run, pairs, [])
def group'(_, key, run, [], done) = reverse(Let(key, run) : done)
def group'(eq, key, run, (next, v) : pairs, done) =
  if eq(next, key) then v : run >longer> group'(eq, key, longer, pairs, done)
  else Let(key, run) : done >more> [v] >fresh> group'(eq, next, fresh, pairs, more)
