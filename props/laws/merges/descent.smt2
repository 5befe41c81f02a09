; All that the proof of the conjectures asks of a resource. `ora laws` proves these of each one.

(define-fun diverge ((s State) (p State) (c State)) Bool
  (and (legal s) (reachable s p) (reachable s c)))

(define-fun reachable-is-an-order ((a State) (b State) (c State)) Bool
  (and (=> (legal a) (reachable a a))
       (=> (and (legal a) (reachable a b) (reachable b c)) (reachable a c))))

; A site rule that observes q writes `written`.
(define-fun lawful-write ((q State) (written State)) Bool
  (=> (legal q) (and (legal written) (reachable q written) (< (rank q) (rank written)))))

; merge(s, p, c) = pass
(define-fun lawful-pass ((s State) (p State) (c State)) Bool
  (=> (diverge s p c) (or (= (rank p) (rank s)) (= (rank c) (rank s)))))

; merge(s, p, c) = m
(define-fun lawful-merge ((s State) (p State) (c State) (m State)) Bool
  (=> (diverge s p c)
      (and (legal m) (reachable p m) (reachable c m) (< (rank p) (rank m)) (< (rank c) (rank m)))))

