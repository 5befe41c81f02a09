-- Java's collections, and lists, as one kind of thing.

def iterableToList([]) = []
def iterableToList(x : xs) = x : xs
def iterableToList({. toList = items .}) = items()
def iterableToList({. length = _ .} as a) = arrayToList(a)
def iterableToList(c) = Error("expected a list, a set or an array, not " + Write(c))

def IterableToStream(c) =
  iterableToList(c) >xs> Channel() >items> seqMap(items.put, xs) >> items.getD

def addAll'(c, items) = iterableToList(items) >xs> c.addList'(xs)
def removeAll'(c, items) = iterableToList(items) >xs> c.keepList'(xs, false)
def retainAll'(c, items) = iterableToList(items) >xs> c.keepList'(xs, true)
def containsAll'(c, items) = iterableToList(items) >xs> containsEach'(c, xs)
def containsEach'(_, []) = true
def containsEach'(c, x : xs) = if c.contains(x) then containsEach'(c, xs) else false
def toArray'(c) = listToArray(c.toList())
def putAll'(m, other) = other.entrySet() >es> seqMap(lambda(e) = m.put(e.getKey(), e.getValue()), es)

-- It goes over the items that were there when it was made.
def iterator'(c) =
  iterableToList(c) >xs> Ref(xs) >rest>
  {. hasNext = lambda() = rest.read() /= [],
     next = lambda() = rest.read() >left> advance'(rest, left) .}
def advance'(_, []) = Error("next cannot be called on an iterator that is at its end")
def advance'(rest, x : xs) = rest.write(xs) >> x

-- What `c.iterator` means once a collection has been imported.
def iteratorOf'({. iterator = own .}) = own
def iteratorOf'(c) = lambda() = iterator'(c)
