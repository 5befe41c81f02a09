-- Treiber's stack of three nodes, with a count of pops. Can n threads get one node twice?
val top = Ref((0, 0))
val below = Table(3, lambda(node) = Ref(node + 1))
val taken = Table(3, lambda(_) = Ref(false))
def swap(old, new) = atomic (if top? = old then top := new >> true else false)
def pop() =
  top? >(node, pops)>
  (if node = 3 then node
   else below(node)? >next> (if swap((node, pops), (next, pops + 1)) then node else pop()))
def push(node) =
  top? >(next, pops)> below(node) := next >>
  (if swap((next, pops), (node, pops)) then signal else push(node))
def take() =
  pop() >node> (if node = 3 then node else Assert(~taken(node)?) >> taken(node) := true >> node)
def give(node) = if node = 3 then signal else taken(node) := false >> push(node)
signals(n) >> take() >first> take() >second> give(first) >> give(second) >> stop
