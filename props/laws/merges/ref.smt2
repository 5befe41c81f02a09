; 7.7.2: what a reference adds to contents.smt2
(define-fun initial ((q State)) Bool (and (<= 0 (item q)) (= q (ref (item q) 0))))
(define-fun legal ((q State)) Bool (well-formed q))
(define-fun reachable ((s State) (q State)) Bool (and (legal q) (no-earlier s q)))
(define-fun give ((q State) (v Int)) Result (becomes (ref v (+ (writes q) 1))))

