; Chapter 8, from the invariant. `now` is any moment of any execution.

; Fig. 8.1 defines virtual causality as the least relation that is closed under four rules. `before`
; is closed under them, for every enclosing transaction U, and so includes it. ROOT is EDGE and TRANS.
; Invisible events have no causes or effects, so a derivation through one shortens to one without.

(define-fun TRANS () Bool
  (forall ((x Event) (w Event) (z Event))
    (=> (and (before now x w) (before now w z)) (before now x z))))

(define-fun ATOMIC () Bool
  (forall ((U Path) (x Event) (w Event) (z Event))
    (=> (and (before now w z) (prefix U (P w)) (not (prefix U (P z))) (image now U x))
        (before now x z))))

(define-fun COATOMIC () Bool
  (forall ((U Path) (x Event) (w Event) (z Event))
    (=> (and (before now z w) (prefix U (P w)) (not (prefix U (P z))) (prefix U (P x)))
        (before now z x))))

; Conjecture 1 and its corollary, within one path.
(define-fun VERSIONS () Bool
  (forall ((x Event) (z Event)) (=> (and (before now x z) (= (P x) (P z))) (<= (V x) (V z)))))

; x is a state of R0, z is a state of R0 or the return of a call on it, and every transaction that
; holds x but not z has committed.
(define-fun is-relevant ((x Event) (z Event)) Bool
  (and (is-state-of x R0)
       (is-result now z)
       (exists ((L Path)) (and (prefix L (P z)) (image now L x)))))

; Conjecture 2
(define-fun BUBBLE () Bool
  (forall ((x Event) (z Event)) (=> (and (is-relevant x z) (before now x z)) (precedes x z))))

; 4.1.2: the call c, whose return is z, observed x or a descendant of x.
(define-fun COHERENCE () Bool
  (forall ((x Event) (c Event) (z Event))
    (=> (and (is-relevant x z) (= (C c) call) (causes c z) (before now x c)) (descends x z))))

; Conjecture 3: where R0 has been called, state_R has exactly one member, so OBSERVE is defined.
(define-fun CONSISTENCY () Bool
  (forall ((c Event))
    (=> (and (has now c) (= (C c) call) (is-on c R0) (= any-path (P c)) (= any-cut whole))
        (and (slice now any-path whole R0 any-top)
             (forall ((x Event))
               (=> (and (slice now any-path whole R0 x) (distinct x any-top))
                   (< (rank (q x)) (rank (q any-top)))))))))

