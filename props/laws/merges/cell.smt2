; 7.7.3: what a cell adds to contents.smt2
(define-fun initial ((q State)) Bool (= q (ref 0 0)))
(define-fun legal ((q State)) Bool (and (well-formed q) (= (writes q) (ite (empty q) 0 1))))
(define-fun reachable ((s State) (q State)) Bool (and (legal q) (no-earlier s q)))
(define-fun give ((q State) (v Int)) Result (ite (empty q) (becomes (ref v 1)) pass))

