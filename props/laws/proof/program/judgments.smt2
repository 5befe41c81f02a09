; The labels of Fig. 7.3, and the judgments that the rules derive.

(declare-datatypes ((Label 0))
  (((tau)
    ; !v at n
    (publication (published Response) (published-at Stamp))
    ; V_k(v...) in T at n
    (site-call (issued Handle) (site Response) (arguments Values) (called-in Route) (called-at Stamp))
    ; k?w at n
    (site-return (answered Handle) (answer Response) (answered-at Stamp))
    ; init Tt
    (init (begun-in Route) (beginning Transaction))
    ; commit Tt at n
    (commit (committed-in Route) (committing Transaction) (commit-version Int))
    ; abort Tt. The environment supplies boundary*, and the causes of any call of Abort.
    (abort (aborted-in Route) (aborting Transaction) (aborted-at Stamp)))))

; l, and not just L
(define-fun is-quiet ((L Label)) Bool (not ((_ is publication) L)))

; Fig. 7.7: t(l)
(define-fun remap-path ((t Transaction) (l Label)) Label
  (ite ((_ is init) l) (init (prepend t (begun-in l)) (beginning l))
  (ite ((_ is commit) l) (commit (prepend t (committed-in l)) (committing l) (commit-version l))
  (ite ((_ is abort) l) (abort (prepend t (aborted-in l)) (aborting l) (aborted-at l))
  (ite ((_ is site-call) l)
       (site-call (issued l) (site l) (arguments l) (prepend t (called-in l)) (called-at l))
       l)))))

; Where a rule has no version, the causes still go on.
(define-fun causes-only ((n Stamp)) Stamp (with-version 0 n))

; Fig. 7.8: L^n
(define-fun remap-version ((L Label) (n Stamp)) Label
  (ite ((_ is publication) L) (publication (published L) (max (published-at L) n))
  (ite ((_ is site-call) L)
       (site-call (issued L) (site L) (arguments L) (called-in L)
                  (max (called-at L) (ite (= (called-in L) epsilon) n (causes-only n))))
       L)))

(declare-datatypes ((Judgment 0))
  ((; f --L--> f'
    (steps (from Expression) (label Label) (to Expression))
    ; f halted at n
    (halted (halting Expression) (halted-at Stamp))
    ; [x... -> p...] f = f'
    (substitutes (replaced Variables) (replacements Parameters) (into Expression) (result Expression))
    ; p_i = v_i at m_i, and n is the greatest m_i
    (are-values (evaluated Parameters) (their-values Values) (evaluated-at Stamp))
    ; stop^n is among the p...
    (has-stop (searched Parameters) (stopped-at Stamp))
    ; each of the p... is a function of the group D, at n
    (are-closures (closures Parameters) (group Definition) (closed-at Stamp)))))

