-- Two-phase commit among n sites, each of which votes as it likes. Can one commit after a "no"?
val votes = Channel()
val inbox = Table(n, lambda(_) = Channel())
val refused = Ref(false)
def broadcast(i, message) = if i = n then signal else inbox(i).put(message) >> broadcast(i + 1, message)
def gather(0, all) = all
def gather(left, all) = votes.get() >vote> gather(left - 1, all && vote)
def coordinator() = broadcast(0, "prepare") >> gather(n, true) >all> broadcast(0, all) >> stop
def participant(i) =
  inbox(i).get() >> Random(2) = 0 >willing> (if willing then signal else refused := true) >>
  votes.put(willing) >> inbox(i).get() >commits> Assert(commits = ~refused?) >> stop
coordinator() | upto(n) >i> participant(i)
