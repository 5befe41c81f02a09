-- Real and virtual time.

def Rclock() = Rtime() >start> {. time = lambda() = Rtime() - start, wait = Rwait .}

def metronome(ms) = signal | Rwait(ms) >> metronome(ms)

def timeout(x, ms) = Let(Some(x) | Rwait(ms) >> None())

def Vwait(t) = t >delay> (Vtime() ; 0) >now> Vawait(now + delay) >> signal
