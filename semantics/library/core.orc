-- What the language itself rests on. A name that ends in ' is private to the library.

-- The operators on references, for a program that passes them as values.
def (?)(r) = r.read()
def (:=)(r, v) = r.write(v)

-- A call of the site starts f at top level, where no pruning reaches it, and waits for the first
-- value or the halt. Gather' makes a site that hands its arguments to a function as a list.
def MakeSite(f) =
  f >g>
  Gather'(lambda(arguments) =
    Cell() >reply>
    Spawn'(lambda() =
      (Spread'(g, arguments) >v> (v | reply.write([v]) >> stop) ; reply.write([])) >> stop) >>
    reply.await'() >[v]> v)

-- The methods that take two steps.
def close'(c) = c.closeD() >> c.drained'()
def boundedPut'(c, v) = Guard() >ticket> c.offer'(v, ticket) >> c.accepted'(ticket)
