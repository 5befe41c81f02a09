-- n threads each add one to a Ref twice, with no lock. What can it hold in the end?
val total = Ref(0)
def add() = total? >old> total := old + 1
def start(k) = if k = 0 then stop else (add() >> add() >> stop | start(k - 1))
start(n) ; total?
