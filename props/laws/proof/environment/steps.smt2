; What each rule of Figs. 7.13 and 7.23 does to the environment, whatever the program.
;
; A premise that the proof does not need is left out, so a step here allows more than its rule.

; The call, its return, the state that is observed, and the state that is created or written.
(declare-const k Event)
(declare-const y Event)
(declare-const o Event)
(declare-const e Event)

(define-fun is-added ((x Event) (content Content) (moment Int)) Bool
  (and (= (C x) content) (= (P x) T) (= (time x) moment)))
(define-fun is-this-child ((L Path) (U Path)) Bool (and (= L T) (prefix Tt U)))
(define-fun begins-now ((L Path) (U Path)) Bool (and (begun next L U) (not (begun now L U))))
(define-fun ends-now ((L Path) (U Path)) Bool (and (ended next L U) (not (ended now L U))))

(define-fun adds-no-event () Bool (forall ((x Event)) (not (added x))))
(define-fun begins-nothing () Bool (forall ((L Path) (U Path)) (not (begins-now L U))))
(define-fun ends-nothing () Bool (forall ((L Path) (U Path)) (not (ends-now L U))))

; ENVTAU, ENVPUB and ENVRESPOND
(define-fun UNCHANGED () Bool (and (= step idles) adds-no-event begins-nothing ends-nothing))

; ENVCALL: E + <k ▷ V(v...), T, n>
(define-fun ENVCALL () Bool
  (and (= step calls)
       (is-added k call now)
       (forall ((x Event)) (=> (added x) (= x k)))
       begins-nothing
       ends-nothing))

; ENVPROCESS: <k ▷ V(v...), T, m> in E  =>  E + <k ◁ w, T, n> + F
(define-fun ENVPROCESS () Bool
  (and (has now k)
       (= (C k) call)
       (= (P k) T)
       (is-added y return (+ now 1))
       begins-nothing
       ends-nothing))

; PURESITE, Fig. 7.12, and ABORTSITEROOT, Fig. 7.23
(define-fun PURESITE () Bool
  (and (= step computes)
       ENVPROCESS
       (forall ((x Event)) (=> (added x) (= x y)))
       (not (on-resource y))
       (= (V y) (V k))
       (forall ((x Event)) (= (causes x y) (= x k)))
       (has-values-of y k k)))

; GUARDSITE, REFNSITE, REFVSITE, CELLSITE, CHANNELSITE and SEMAPHORESITE: R fresh, e = <q_R, T, n>
(define-fun CREATE () Bool
  (and (= step creates)
       ENVPROCESS
       (is-added e state now)
       (forall ((x Event)) (=> (added x) (or (= x e) (= x y))))
       (=> (is-on e R0) (= e creation))
       (not (on-resource y))
       (= (V e) (V k))
       (= (V y) (V k))
       (legal (q e))
       (forall ((x Event)) (= (causes x e) (= x k)))
       (forall ((x Event)) (= (causes x y) (or (= x k) (= x e))))
       (forall ((x Event)) (not (descends x e)))
       (has-values-of e k k)
       (has-values-of y k e)))

; OBSERVE, Fig. 7.18: observe(E, T, R) --G--> (q o). The G is in `advance`. A guard's state_R gives a
; state even for an empty slice, but CONSISTENCY, which holds before the step, rules that slice out.
(define-fun OBSERVE () Bool
  (and (is-on y R)
       (is-current now T whole R o)
       (forall ((x Event)) (= (descends x y) (or (= x o) (descends x o))))
       (has-values-of y k o)))

; OBSERVE's n: the greatest version of a state of R in image(E, T), or 0.
(declare-const observed-version Int)
(declare-const newest Event)

; GUARDSITEN, READSITE and CELLSETVSITE: n = max(m, m')
(define-fun READ () Bool
  (and (= step reads)
       ENVPROCESS
       OBSERVE
       (forall ((x Event)) (=> (added x) (= x y)))
       (forall ((x Event))
         (=> (and (image now T x) (is-state-of x R)) (<= (lifted-version T x) observed-version)))
       (or (= observed-version 0)
           (and (image now T newest) (= observed-version (lifted-version T newest))))
       (= (V y) (greater (V k) observed-version))
       (forall ((x Event)) (= (causes x y) (or (= x k) (= x o))))))

; GUARDSITEV, WRITESITE, CELLSETNSITE, GETSITE, PUTSITE, ACQUIRESITE and RELEASESITE:
; n = max(m, boundary(E, T, R)),  e = <q_R, T, n>
(define-fun WRITE () Bool
  (and (= step writes)
       ENVPROCESS
       OBSERVE
       (is-added e state now)
       (forall ((x Event)) (=> (added x) (or (= x e) (= x y))))
       (is-on e R)
       (= (V e) (greater (V k) (boundary now T R)))
       (= (V y) (V e))
       (lawful-write (q o) (q e))
       (forall ((x Event)) (= (causes x e) (or (= x k) (= x o))))
       (forall ((x Event)) (= (causes x y) (or (= x k) (= x o) (= x e))))
       (forall ((x Event)) (= (descends x e) (or (= x o) (descends x o))))
       (has-values-of e k o)))

; ENVINIT: t fresh,  n = the greatest i with <init -, T, i> in E  =>  E + <init t, T, n + 1>
(define-fun ENVINIT () Bool
  (and (= step begins)
       (forall ((L Path) (U Path)) (= (begins-now L U) (is-this-child L U)))
       (= (init-version T Tt) (+ (latest now T) 1))
       adds-no-event
       ends-nothing))

; 7.6.3. `written` gives one of a participant's states.
(declare-fun participates (Resource) Bool)
(declare-fun written (Resource) Event)
(define-fun is-participant-exactly ((r Resource)) Bool
  (and (forall ((x Event)) (=> (and (image now Tt x) (is-state-of x r)) (participates r)))
       (=> (participates r) (and (image now Tt (written r)) (is-state-of (written r) r)))))

; BOUNDARY*, Fig. 7.20
(declare-const boundary* Int)
(declare-const highest-participant Resource)
(define-fun BOUNDARY* () Bool
  (and (<= (init-version T Tt) boundary*)
       (or (= boundary* (init-version T Tt)) (= boundary* (boundary now T highest-participant)))))
(define-fun is-under-boundary* ((r Resource)) Bool (<= (boundary now T r) boundary*))

; GRAFT, Fig. 7.19, when it does not fail. The snapshot of Tt is T's slice below Tt's initial version.
(declare-fun branch (Resource) Event)
(declare-fun parent (Resource) Event)
(declare-fun child (Resource) Event)
(declare-fun merged (Resource) Event)
(declare-fun merges (Resource) Bool)
(define-fun at-init () Cut (below (init-version T Tt)))
(define-fun is-created-inside ((r Resource)) Bool (is-empty now T at-init r))
(define-fun SLICES-OF-GRAFT () Bool
  (forall ((r Resource) (x Event))
    (let ((in-branch (and (is-state-of x r) (snapshot now Tt x))))
      (and (= (slice now T at-init r x) in-branch)
           (= (slice now T whole r x) (or in-branch (and (is-state-of x r) (image now T x))))))))
(define-fun GRAFT ((r Resource)) Bool
  (or (and (is-created-inside r) (not (merges r)))
      (and (is-current now T at-init r (branch r))
           (is-current now T whole r (parent r))
           (is-current now Tt whole r (child r))
           (ite (merges r)
                (lawful-merge (q (branch r)) (q (parent r)) (q (child r)) (q (merged r)))
                (lawful-pass (q (branch r)) (q (parent r)) (q (child r)))))))

; COMMIT, Fig. 7.21: F has a <q_R, T, n> for each participant whose graft gives a q.
(define-fun is-in-F ((r Resource)) Bool (and (participates r) (merges r)))
(define-fun is-merged-from ((r Resource) (x Event)) Bool (or (= x (parent r)) (= x (child r))))
(define-fun is-merge-added ((r Resource) (m Event)) Bool
  (and (is-added m state (+ now 1))
       (is-on m r)
       (= (V m) boundary*)
       (forall ((x Event)) (= (causes x m) (is-merged-from r x)))
       (forall ((x Event))
         (= (descends x m) (or (is-merged-from r x) (descends x (parent r)) (descends x (child r)))))
       (has-values-of m (parent r) (child r))))
(define-fun COMMIT ((r Resource)) Bool
  (and (is-participant-exactly r)
       (=> (participates r) (and (is-under-boundary* r) (GRAFT r)))
       (=> (is-in-F r) (is-merge-added r (merged r)))
       (forall ((x Event)) (=> (and (added x) (= (resource x) r)) (and (is-in-F r) (= x (merged r)))))))

(define-fun ends-child () Bool
  (and (is-child T Tt)
       (= (end-time T Tt) now)
       (forall ((L Path) (U Path)) (=> (ends-now L U) (is-this-child L U)))
       begins-nothing))

; ENVCOMMIT: commit(E, Tt) = F at n  =>  E + <commit t, T, n> + F
; COMMIT-OF-ALL is part of the step. It stands apart since most of the proof needs only R0's.
(define-fun ENVCOMMIT () Bool
  (and (= step commits) ends-child BOUNDARY* (= (end-version T Tt) boundary*)))
(define-fun COMMIT-OF-R0 () Bool (=> (= step commits) (COMMIT R0)))
(define-fun COMMIT-OF-ALL () Bool (=> (= step commits) (forall ((r Resource)) (COMMIT r))))

; ENVABORT and ABORTSITE, for any reason or none. E stays as it is, and only the time is noted.
(define-fun ENVABORT () Bool
  (and (= step aborts) ends-child adds-no-event (= (end-version T Tt) (init-version T Tt))))

; ---- The contract, as it bears on this step ----

(define-fun must-run () Bool (distinct step idles begins))
(define-fun path-that-moves () Path (ite (or (= step commits) (= step aborts)) Tt T))
(define-fun RUNNING () Bool (=> must-run (is-running path-that-moves)))
(define-fun UNDER-CEILING () Bool (=> (= step calls) (is-under-ceiling k)))
(define-fun CAUSED () Bool (=> (= step calls) (forall ((x Event)) (=> (causes x k) (may-cause x k)))))
(define-fun IN-SCOPE () Bool (=> (= step calls) (is-in-scope k)))

; ---- The start: E is empty ----

(define-fun START () Bool
  (and (forall ((x Event)) (not (has now x)))
       (forall ((L Path) (U Path)) (and (not (begun now L U)) (not (ended now L U))))
       (forall ((L Path) (U Path)) (= (committed now L U) (= L U)))
       (forall ((L Path)) (= (latest now L) 0))
       (forall ((L Path) (r Resource)) (= (advance now L r) 0))))

