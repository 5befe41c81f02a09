; What is proved of each judgment. A judgment is the least relation that is closed under its rules,
; so it is enough that each rule leads from premises with this meaning to a conclusion with it.

; ---- f halted at n: the halt brings nothing that f did not have, and at no lower a version ----

(define-fun is-backed ((p Parameter) (f Expression)) Bool
  (and (<= (highest p) (highest f)) (=> (carries p) (and (carries f) (<= (lowest f) (lowest p))))))
(define-fun halts-well ((f Expression) (n Stamp)) Bool (=> (is-ok f) (is-backed (stamped stop n) f)))

; ---- Substitution: the result has only what f and the parameters had ----

(define-fun substitutes-well ((xs Variables) (ps Parameters) (f Expression) (f1 Expression)) Bool
  (=> (and (is-ok f) (is-code ps))
      (and (is-ok f1)
           (is-backed f1 (parallel f ps))
           (= (home f1) (home f)) (= (entered f1) (entered f)) (= (runs f1) (runs f))
           (=> (is-open f1) (or (is-open (binding xs f)) (is-open ps))))))

; ---- Lists ----

(define-fun evaluates-well ((ps Parameters) (vs Values) (n Stamp)) Bool
  (and (= (is-code ps) (is-well-made vs))
       (=> (is-code ps)
           (and (is-closed ps) (= (highest ps) (version n)) (= (carries ps) (carries (stamped vs n)))))))
(define-fun closes-well ((ps Parameters) (D Definition) (n Stamp)) Bool
  (=> (is-well-made (closure D))
      (and (is-code ps) (is-closed ps) (is-backed ps (stamped (closure D) n)))))

; ---- f --L--> f', for an f that runs at `here` ----

; The path that must be running for a label.
(define-fun path-of ((L Label) (here Path)) Path
  (ite ((_ is site-call) L) (resolve (called-in L) here)
  (ite ((_ is commit) L) (committing L)
  (ite ((_ is abort) L) (aborting L)
       here))))

; What leaves with a publication or a call, as one parameter.
(define-fun load ((L Label)) Parameter
  (ite ((_ is publication) L) (stamped (published L) (published-at L))
  (ite ((_ is site-call) L) (stamped (values (site L) (arguments L)) (called-at L))
       no-parameters)))

; The program's side. At the top this is the contract.
(define-fun promises ((f Expression) (L Label) (here Path)) Bool
  (let ((there (path-of L here)) (p (load L)))
    (and (prefix here there)
         (=> (and (= there watched-path) (prefix here watched-level) (above watched-level there))
             (< 0 (runs f)))
         (is-ok p)
         (=> ((_ is site-call) L) (= (= there here) (= (called-in L) epsilon)))
         (ite (= there here)
              (is-backed p f)
              (=> ((_ is site-call) L)
                  (and (is-whole-at at p there) (=> (entered f) (allows there 0))))))))

; The environment's side: the names, responses and versions that it puts in labels.
(define-fun is-supplied ((L Label) (here Path)) Bool
  (and (=> ((_ is site-call) L) (= (P (issued L)) (path-of L here)))
       (=> ((_ is site-return) L)
           (is-whole-at at (stamped (answer L) (answered-at L)) (P (answered L))))
       (=> ((_ is init) L)
           (let ((t (beginning L)))
             (and (= (parent-of t) (resolve (begun-in L) here))
                  (is-under-parent t)
                  (<= 0 (latest at t))
                  (=> (is-ready at (parent-of t)) (allows t 0)))))
       (=> ((_ is commit) L)
           (let ((t (committing L)) (n (commit-version L)))
             (and (<= n (latest at (parent-of t))) (=> (is-ready at t) (allows (parent-of t) n)))))
       (=> ((_ is abort) L)
           (is-whole-at at (stamped stop (aborted-at L)) (parent-of (aborting L))))))

(define-fun change-in-runs ((L Label)) Int
  (ite (and ((_ is init) L) (is-watched (beginning L))) 1
  (ite (and ((_ is commit) L) (is-watched (committing L))) (- 1)
  (ite (and ((_ is abort) L) (is-watched (aborting L))) (- 1)
       0))))

(define-fun preserves ((f Expression) (L Label) (f1 Expression) (here Path)) Bool
  (and (keeps f1 here)
       (=> (owes f1 here) (owes f here))
       (=> (and (entered f) (is-ready at here)) (entered f1))
       (=> (is-open f1) (is-open f))
       (<= (runs f1) (+ (runs f) (change-in-runs L)))))

(define-fun steps-well ((f Expression) (L Label) (f1 Expression) (here Path)) Bool
  (=> (keeps f here)
      (and (promises f L here) (=> (is-supplied L here) (preserves f L f1 here)))))

(define-fun meaning ((J Judgment) (here Path)) Bool
  (ite ((_ is steps) J) (steps-well (from J) (label J) (to J) here)
  (ite ((_ is halted) J) (halts-well (halting J) (halted-at J))
  (ite ((_ is substitutes) J) (substitutes-well (replaced J) (replacements J) (into J) (result J))
  (ite ((_ is are-values) J) (evaluates-well (evaluated J) (their-values J) (evaluated-at J))
  (ite ((_ is has-stop) J) (halts-well (searched J) (stopped-at J))
       (closes-well (closures J) (group J) (closed-at J))))))))

; A judgment has its meaning at every level. A rule's conclusion is proved for any one, and a premise
; is used there too, or at the level of the transaction whose body it is about.
(declare-const any-level Path)
(define-fun hence ((J Judgment)) Bool (meaning J any-level))
(define-fun given ((J Judgment)) Bool (meaning J any-level))
(define-fun given-inside ((t Transaction) (J Judgment)) Bool (meaning J t))

