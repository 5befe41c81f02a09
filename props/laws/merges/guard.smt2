; 7.7.1: GUARD(b)
(define-fun guard ((b Bool)) State (state 0 (ite b 1 0) 0))
(define-fun claimed ((q State)) Bool (= (given q) 1))

(define-fun initial ((q State)) Bool (= q (guard false)))
(define-fun legal ((q State)) Bool (= q (guard (claimed q))))
(define-fun rank ((q State)) Int (given q))
(define-fun reachable ((s State) (q State)) Bool (and (legal q) (=> (claimed s) (claimed q))))

; A guard has one operation.
(define-fun take ((q State)) Result (ite (claimed q) pass (becomes (guard true))))
(define-fun give ((q State) (v Int)) Result (take q))

(define-fun merge ((s State) (p State) (c State)) Result
  (ite (=> (and (claimed p) (claimed c)) (claimed s)) pass fail))
(define-fun keeps-items ((s State) (p State) (c State) (m State)) Bool true)

(define-fun prose-succeeds ((s State) (p State) (c State)) Bool (xor (claimed p) (claimed c)))
(define-fun prose-state ((s State) (p State) (c State)) State (guard true))

