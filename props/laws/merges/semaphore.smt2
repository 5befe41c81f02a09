; 7.7.5: SEMAPHORE(a, r)
(define-fun semaphore ((a Int) (r Int)) State (state a r 0))
(define-fun acquires ((q State)) Int (taken q))
(define-fun releases ((q State)) Int (given q))

(define-fun initial ((q State)) Bool (and (<= 0 (releases q)) (= q (semaphore 0 (releases q)))))
(define-fun legal ((q State)) Bool (and (<= 0 (acquires q) (releases q)) (= (item q) 0)))
(define-fun rank ((q State)) Int (+ (acquires q) (releases q)))
(define-fun reachable ((s State) (q State)) Bool (and (legal q) (no-fewer s q)))

(define-fun take ((q State)) Result
  (ite (< (acquires q) (releases q)) (becomes (semaphore (+ (acquires q) 1) (releases q))) fail))
(define-fun give ((q State) (v Int)) Result (becomes (semaphore (acquires q) (+ (releases q) 1))))

(define-fun both ((s State) (p State) (c State)) State
  (semaphore (- (+ (acquires p) (acquires c)) (acquires s))
             (- (+ (releases p) (releases c)) (releases s))))
(define-fun merge ((s State) (p State) (c State)) Result
  (ite (or (same-counts p s) (same-counts c s)) pass
  (ite (<= (acquires (both s p c)) (releases (both s p c))) (becomes (both s p c))
       fail)))
(define-fun keeps-items ((s State) (p State) (c State) (m State)) Bool true)

(define-fun prose-succeeds ((s State) (p State) (c State)) Bool
  (<= (+ (acquires p) (acquires c)) (+ (releases p) (releases c))))
(define-fun prose-state ((s State) (p State) (c State)) State (both s p c))

