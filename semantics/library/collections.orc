-- Java's collections, and lists, as one kind of thing.

def iterableToList([]) = []
def iterableToList(x : xs) = x : xs
def iterableToList(c) = c.toList()

def IterableToStream(c) =
  iterableToList(c) >xs> Channel() >items> seqMap(items.put, xs) >> items.getD

def addAll'(c, items) = iterableToList(items) >xs> c.addList'(xs)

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
