; Figs. 7.13 and 7.23, with both the program and the environment: E, f --> E', f'.

(declare-const program Expression)
(declare-const program1 Expression)
(declare-const its-label Label)

; ---- What the measure follows ----

(declare-const followed Event)
(define-fun could-follow ((E Environment) (U Path)) Bool
  (exists ((L Path))
    (and (is-behind E L followed U (lifted-version U followed)) (or follows-cause (image E L followed)))))
(define-fun least-version ((E Environment) (U Path)) Int
  (ite (finished E U followed) (lifted-version U followed) 0))
(define-fun is-standing ((E Environment)) Bool
  (forall ((U Path))
    (and (= (is-ready E U) (could-follow E U)) (= (floor-of E U) (least-version E U)))))
(define-fun STANDING () Bool
  (and (is-standing now) (is-standing next) (or follows-cause (= followed creation))))
(define-fun NATURALS () Bool
  (and (forall ((x Event)) (<= 0 (V x))) (forall ((L Path) (U Path)) (<= 0 (init-version L U)))))

; The parameter p has the version, the causes and the values of the call event k.
(define-fun stands-for-call ((p Parameter)) Bool
  (and (= (highest p) (V k))
       (=> (ite follows-cause (causes followed k) (mentions k)) (carries p))
       (=> (is-ok p) (is-sound-event k))))

; ---- The program's part in each rule. The environment's part is the STEP that it names ----

(define-fun moves () Bool (meaning (steps program its-label program1) root))
(define-fun stays () Bool (= program1 program))
(define-fun names-child ((route Route) (t Transaction)) Bool
  (and (= t Tt) (= (resolve route root) T) (= (parent-of t) T)))

(define-fun ON-ENVTAU () Bool (and (= step idles) moves (= its-label tau)))

(define-fun ON-ENVPUB () Bool (and (= step idles) moves ((_ is publication) its-label)))

(define-fun ON-ENVCALL () Bool
  (and (= step calls)
       moves
       ((_ is site-call) its-label)
       (= (issued its-label) k)
       (= (resolve (called-in its-label) root) T)
       (stands-for-call (load its-label))))

; The repair: every transaction on the call's path is still in the program.
(define-fun is-not-late () Bool
  (=> (and repair-late-call (= watched-path T) (above watched-level T)) (< 0 (runs program))))
(define-fun ON-ENVPROCESS () Bool
  (and (or (= step computes) (= step creates) (= step reads) (= step writes)) stays is-not-late))

; <k ◁ w, -, n> is the event y.
(define-fun ON-ENVRESPOND () Bool
  (let ((w (answer its-label)) (n (answered-at its-label)))
    (and (= step idles)
         moves
         ((_ is site-return) its-label)
         (= (answered its-label) k)
         (and (has now y) (= (C y) return) (= (C k) call) (causes k y))
         (= (version n) (V y))
         (= (has-event n) (= followed y))
         (=> (has-resource w) (holds y))
         (=> (is-sound-event y) (is-well-made w)))))

(define-fun ON-ENVINIT () Bool
  (and (= step begins)
       moves
       ((_ is init) its-label)
       (names-child (begun-in its-label) (beginning its-label))))

(define-fun ON-ENVCOMMIT () Bool
  (and (= step commits)
       moves
       ((_ is commit) its-label)
       (names-child (committed-in its-label) (committing its-label))
       (= (commit-version its-label) boundary*)))

(define-fun aborts-at-boundary* () Bool
  (and (= step aborts)
       BOUNDARY*
       moves
       ((_ is abort) its-label)
       (names-child (aborted-in its-label) (aborting its-label))
       (= (number (aborted-at its-label)) boundary*)))

; A conflict causes nothing.
(define-fun ON-ENVABORT () Bool (and aborts-at-boundary* (not (has-event (aborted-at its-label)))))

; <- ▷ Abort(), Tt, -> is the event k, and the fallback has its causes.
(define-fun ON-ABORTSITE () Bool
  (and aborts-at-boundary*
       (and (has now k) (= (P k) Tt))
       (= (has-event (aborted-at its-label)) (causes followed k))))

; Added rules. ENVWAIT and ENVTICK add only invisible events.
(define-fun ON-ENVWAIT () Bool (and (= step idles) stays))

; SPAWNSITE starts one of the call's values beside the program, with the call's stamp.
(declare-const spawned Response)
(declare-const spawned-at Stamp)
(define-fun ON-SPAWNSITE () Bool
  (and (= step computes)
       (= T root)
       (= (version spawned-at) (V k))
       (= (has-event spawned-at) (causes followed k))
       (=> (has-resource spawned) (mentions k))
       (=> (is-sound-event k) (is-well-made spawned))
       (= program1 (parallel program (application (stamped spawned spawned-at) no-parameters)))))

; ---- The invariant of the whole program ----

(define-fun may-run ((E Environment)) Bool
  (and (begun E watched-level watched-path) (not (ended E watched-level watched-path))))
(define-fun is-kept ((f Expression) (E Environment)) Bool
  (and (is-whole-at at f root) (<= (runs f) (ite (may-run E) 1 0))))

; 7.1: a program starts with every version 0, and with no k?, f^n or trans. It holds no resource.
(define-fun is-source-text ((f Expression)) Bool (and (is-bare f) (not (carries f))))
(define-fun SOURCE () Bool
  (forall ((f Expression) (g Expression) (x Variable) (xs Variables) (ys Variables) (w Response))
    (and (is-source-text (parameter (variable x)))
         (is-source-text no-parameters)
         (=> (is-part w stop) (is-source-text (parameter (stamped w zero))))
         (=> (and (is-source-text f) (is-source-text g))
             (and (is-source-text (application f g))
                  (is-source-text (parallel f g))
                  (is-source-text (sequential f x g))
                  (is-source-text (pruning f x g))
                  (is-source-text (otherwise f g))
                  (is-source-text (declaration (definition ys xs g) zero f))
                  (is-source-text (atomic f g)))))))
(define-fun STARTS () Bool (=> (and (= at now) (is-source-text program)) (is-kept program now)))

; The program keeps clause 1, as far as the watched transaction goes,
(define-fun KEEPS-RUNNING () Bool
  (=> (and (= at now) (is-kept program now) must-run
           (= watched-path path-that-moves) (above watched-level watched-path))
      (may-run now)))

; and the other clauses, as far as the followed event goes.
(define-fun KEEPS-CLAUSES () Bool
  (=> (and (= at now) (is-kept program now) (= step calls))
      (and (is-under-ceiling k)
           (ite follows-cause (=> (causes followed k) (may-cause followed k)) (is-in-scope k)))))

; The environment only comes to allow more.
(define-fun ALLOWS-MORE () Bool
  (forall ((U Path))
    (and (<= (latest now U) (latest next U))
         (=> (is-ready now U) (and (is-ready next U) (<= (floor-of next U) (floor-of now U)))))))

; So by induction on an expression, its measure at `next` is as good as its measure at `now`.
(define-fun is-as-good ((f1 Expression) (f Expression)) Bool
  (=> (is-ok f)
      (and (is-ok f1)
           (=> (entered f) (entered f1))
           (= f1 (measure (carries f) (lowest f) (highest f) (home f) (entered f1) (runs f) (is-open f)
                          true)))))
(define-fun MEASURES-IMPROVE () Bool
  (forall ((f Expression) (g Expression) (h Expression) (f1 Expression) (g1 Expression)
           (x Variable) (n Stamp) (D Definition) (t Transaction))
    (=> (and (is-as-good f1 f) (is-as-good g1 g))
        (and (is-as-good (parallel f1 g1) (parallel f g))
             (is-as-good (pruning f1 x g1) (pruning f x g))
             ; The other parts are code, whose measure does not depend on the moment.
             (is-as-good (sequential f1 x h) (sequential f x h))
             (is-as-good (otherwise f1 h) (otherwise f h))
             (is-as-good (declaration D n f1) (declaration D n f))
             (is-as-good (versioned f1 n) (versioned f n))
             (is-as-good (trans-at next t f1 h g) (trans-at now t f h g))
             (=> (is-whole-at now f root) (is-whole-at next f1 root))))))

; The environment keeps its side. Only where a cause is followed does that rest on EDGE.
(define-fun EDGE-OF-CAUSE () Bool (=> follows-cause (EDGE now)))
(define-fun SUPPLIES () Bool (=> (= at next) (is-supplied its-label root)))

; The program after the step has the invariant again.
(define-fun GIVES () Bool (=> (and (= at next) (is-kept program now)) (is-kept program1 next)))

