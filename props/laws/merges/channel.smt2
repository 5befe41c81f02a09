; 7.7.4: CHANNEL(v..., g, p). It holds the items numbered from g up to p, in that order, and a
; state's `item` is the one at `position`.
(define-fun gets ((q State)) Int (taken q))
(define-fun puts ((q State)) Int (given q))
(define-fun holds ((q State)) Bool (and (<= (gets q) position) (< position (puts q))))
(define-fun channel ((v Int) (g Int) (p Int)) State
  (state g p (ite (holds (state g p v)) v 0)))

(define-fun initial ((q State)) Bool (= q (channel 0 0 0)))
(define-fun legal ((q State)) Bool
  (and (<= 0 (gets q) (puts q)) (ite (holds q) (< 0 (item q)) (= (item q) 0))))
(define-fun rank ((q State)) Int (+ (gets q) (puts q)))
(define-fun reachable ((s State) (q State)) Bool
  (and (legal q) (no-fewer s q) (=> (and (holds s) (holds q)) (= (item q) (item s)))))

(define-fun take ((q State)) Result
  (ite (= (gets q) (puts q)) fail (becomes (channel (item q) (+ (gets q) 1) (puts q)))))
(define-fun give ((q State) (v Int)) Result
  (becomes (channel (ite (= position (puts q)) v (item q)) (gets q) (+ (puts q) 1))))

(define-fun put-and-got ((putter State) (getter State)) Result
  (becomes (channel (item putter) (gets getter) (puts putter))))
(define-fun merge ((s State) (p State) (c State)) Result
  (ite (or (same-counts p s) (same-counts c s)) pass
  (ite (and (= (gets p) (gets s)) (= (puts c) (puts s))) (put-and-got p c)
  (ite (and (= (gets c) (gets s)) (= (puts p) (puts s))) (put-and-got c p)
       fail))))

; What the branch held stays unless a side got it, and what a side put stays unless that side got
; it. Each stays at its number, and there is nothing else.
(define-fun keeps-put ((s State) (side State) (m State)) Bool
  (=> (<= (puts s) position (- (puts side) 1)) (= (item m) (item side))))
(define-fun keeps-items ((s State) (p State) (c State) (m State)) Bool
  (and (=> (holds s) (= (item m) (ite (and (holds p) (holds c)) (item s) 0)))
       (keeps-put s p m) (keeps-put s c m)
       (=> (holds m) (or (holds p) (holds c)))))

(define-fun prose-succeeds ((s State) (p State) (c State)) Bool
  (and (or (= (puts s) (puts c)) (= (puts s) (puts p)))
       (or (= (gets s) (gets c)) (= (gets s) (gets p)))))
(define-fun prose-state ((s State) (p State) (c State)) State
  (channel (item (ite (< (puts p) (puts c)) c p))
           (larger (gets p) (gets c)) (larger (puts p) (puts c))))

