; 7.7.2: REF(v, rho), which is also a cell's state
(define-fun ref ((v Int) (rho Int)) State (state 0 rho v))
(define-fun writes ((q State)) Int (given q))
(define-fun empty ((q State)) Bool (= (item q) 0))

(define-fun well-formed ((q State)) Bool
  (and (= (taken q) 0) (<= 0 (writes q)) (<= 0 (item q)) (=> (empty q) (= (writes q) 0))))
(define-fun rank ((q State)) Int (writes q))
(define-fun no-earlier ((s State) (q State)) Bool (or (= q s) (< (writes s) (writes q))))

(define-fun take ((q State)) Result (ite (empty q) fail pass))

(define-fun merge ((s State) (p State) (c State)) Result
  (ite (or (= (writes p) (writes s)) (= (writes c) (writes s))) pass fail))
(define-fun keeps-items ((s State) (p State) (c State) (m State)) Bool
  (and (=> (distinct p s) (= (item m) (item p)))
       (=> (distinct c s) (= (item m) (item c)))
       (=> (= p c s) (= (item m) (item s)))))

(define-fun prose-succeeds ((s State) (p State) (c State)) Bool
  (xor (distinct (writes p) (writes s)) (distinct (writes c) (writes s))))
(define-fun prose-state ((s State) (p State) (c State)) State
  (ite (distinct (writes p) (writes s)) p c))

