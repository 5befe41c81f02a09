; The environment (7.3.1 to 7.6), during one step of one execution.
;
; An event never changes, so its components are functions of the event alone, and a step only checks
; them. An environment E is a moment: it has the events from before that moment. The step leads from
; `now` to `next`. It takes two ticks, so that its effects can come before its return.

(define-sort Environment () Int)
(declare-const now Environment)
(define-fun next () Environment (+ now 2))

(define-fun greater ((m Int) (n Int)) Int (ite (< m n) n m))

; ---- Transaction paths ----

; (prefix S T) is S <= T.
(declare-fun prefix (Path Path) Bool)
(declare-const root Path)
(define-fun above ((S Path) (T Path)) Bool (and (prefix S T) (distinct S T)))
(define-fun is-child ((T Path) (Tt Path)) Bool
  (and (above T Tt) (forall ((L Path)) (=> (above L Tt) (prefix L T)))))

; For L above T, these speak of the child of L on the way to T. It ends when it commits or aborts.
; Its end-version is its commit version, or its initial version if it aborts.
(declare-fun init-version (Path Path) Int)
(declare-fun end-version (Path Path) Int)
(declare-fun init-time (Path Path) Int)
(declare-fun end-time (Path Path) Int)

(define-fun PATHS () Bool
  (and (forall ((S Path)) (and (prefix S S) (prefix root S)))
       (forall ((S Path) (T Path)) (=> (and (prefix S T) (prefix T S)) (= S T)))
       (forall ((S Path) (T Path) (U Path)) (=> (and (prefix S T) (prefix T U)) (prefix S U)))
       (forall ((S Path) (T Path) (U Path))
         (=> (and (prefix S U) (prefix T U)) (or (prefix S T) (prefix T S))))
       (forall ((L Path) (T Path) (U Path))
         (=> (and (above L T) (prefix T U))
             (and (= (init-version L T) (init-version L U)) (= (end-version L T) (end-version L U))
                  (= (init-time L T) (init-time L U)) (= (end-time L T) (end-time L U)))))))

(define-fun begun ((E Environment) (L Path) (T Path)) Bool (and (above L T) (< (init-time L T) E)))
(define-fun ended ((E Environment) (L Path) (T Path)) Bool (and (above L T) (< (end-time L T) E)))

; ---- Events (Fig. 7.11, 8.1.1) ----

; The sort Event has the visible ones. Init, commit and advance events come further down.
(declare-datatypes ((Content 0)) (((call) (return) (state))))
(declare-fun C (Event) Content)
(declare-fun P (Event) Path)
(declare-fun V (Event) Int)
(declare-fun time (Event) Int)
(define-fun has ((E Environment) (x Event)) Bool (< (time x) E))
(define-fun added ((x Event)) Bool (and (has next x) (not (has now x))))

; A state q_R, a call of a site M_R, or the return of such a call, is on the resource R. A call whose
; arguments do not fit the site is on none: no rule of 7.7 applies, and it halts as a pure call.
(declare-fun on-resource (Event) Bool)
(declare-fun resource (Event) Resource)
(declare-fun q (Event) State)
(define-fun is-on ((x Event) (R Resource)) Bool (and (on-resource x) (= (resource x) R)))
(define-fun is-state-of ((x Event) (R Resource)) Bool (and (= (C x) state) (is-on x R)))

; R0 is any resource, so what is proved of it holds of all. `creation` is its first state. An event
; holds R0 if one of R0's sites is anywhere in what it calls, its arguments, its response or its state.
(declare-const R0 Resource)
(declare-const creation Event)
(define-fun CREATION () Bool (is-state-of creation R0))
(declare-fun holds (Event) Bool)
(define-fun mentions ((x Event)) Bool (or (is-on x R0) (holds x)))

; Every function in its values is closed, and has only code of version 0.
(declare-fun is-sound-event (Event) Bool)
; A site makes up no resource and no function: x has only those of the call c and of the state s.
(define-fun has-values-of ((x Event) (c Event) (s Event)) Bool
  (and (=> (holds x) (or (mentions c) (mentions s)))
       (=> (and (is-sound-event c) (is-sound-event s)) (is-sound-event x))))

; x ≺ y (8.1.3). For a call y it has the returns that led to y directly; the others are in ≺*.
(declare-fun causes (Event Event) Bool)
; y was made from the state x, by a chain of observations and merges.
(declare-fun descends (Event Event) Bool)

; ---- The step ----

(declare-datatypes ((Step 0))
  (((idles) (calls) (computes) (creates) (reads) (writes) (begins) (commits) (aborts))))
(declare-const step Step)
; It happens at T, and may concern the child Tt or the resource R.
(declare-const T Path)
(declare-const Tt Path)
(declare-const R Resource)

; The greatest i with <init -, L, i> in E, or 0.
(declare-fun latest-now (Path) Int)
(define-fun latest ((E Environment) (L Path)) Int
  (ite (and (= E next) (= step begins) (= L T)) (init-version T Tt) (latest-now L)))

; L <= U, and E has a commit event for each transaction from there down to U.
(declare-fun committed-now (Path Path) Bool)
(define-fun committed ((E Environment) (L Path) (U Path)) Bool
  (or (committed-now L U)
      (and (= E next) (= step commits) (committed-now L T) (committed-now Tt U))))

; ---- IMAGE, Fig. 7.15 ----

(define-fun image ((E Environment) (L Path) (x Event)) Bool (and (has E x) (committed E L (P x))))
; Seen from an enclosing level L, an event has the version and the time at which its child of L ended.
(define-fun lifted-version ((L Path) (x Event)) Int (ite (= (P x) L) (V x) (end-version L (P x))))
(define-fun lifted-time ((L Path) (x Event)) Int (ite (= (P x) L) (time x) (end-time L (P x))))

; ---- BOUNDARY, Fig. 7.17 ----

(declare-fun boundary-now (Path Resource) Int)
(declare-fun boundary-next (Path Resource) Int)
(define-fun boundary ((E Environment) (L Path) (r Resource)) Int
  (ite (= E next) (boundary-next L r) (boundary-now L r)))

; The greatest i with <advance r, L, i> in E, or 0. A step that observes adds the G of SNAPSHOT<.
(declare-fun advance-now (Path Resource) Int)
(define-fun advance ((E Environment) (L Path) (r Resource)) Int
  (ite (and (= E next) (or (= step reads) (= step writes)) (= r R) (above L T)
            (< (boundary now L R) (init-version L T)))
       (init-version L T)
       (advance-now L r)))

; The boundary is a maximum: it bounds its sets I and J, and it is one of their members.
(define-fun boundary-bounds ((E Environment)) Bool
  (and (forall ((L Path) (x Event))
         (=> (and (image E L x) (is-state-of x (resource x)))
             (<= (lifted-version L x) (boundary E L (resource x)))))
       (forall ((L Path) (r Resource)) (<= (advance E L r) (boundary E L r)))))
(define-fun BOUNDARY () Bool (and (boundary-bounds now) (boundary-bounds next)))
(define-fun BOUNDARY-IS-REACHED () Bool
  (forall ((L Path) (r Resource))
    (or (= (boundary now L r) (advance now L r))
        (exists ((x Event))
          (and (image now L x) (is-state-of x r) (= (lifted-version L x) (boundary now L r)))))))

; ---- SNAPSHOT, Fig. 7.16, and the slices that OBSERVE and GRAFT take ----

(declare-fun snapshot (Environment Path Event) Bool)
(define-fun defines-snapshot ((E Environment)) Bool
  (forall ((U Path) (x Event))
    (= (snapshot E U x)
       (exists ((L Path)) (and (above L U) (image E L x) (< (lifted-version L x) (init-version L U)))))))
(define-fun SNAPSHOT () Bool (and (defines-snapshot now) (defines-snapshot next)))

; The states of r in snapshot(E, U, r), and in all of image(E, U) or in image(E, U)[< n].
(declare-datatypes ((Cut 0)) (((whole) (below (limit Int)))))
(define-fun slice ((E Environment) (U Path) (cut Cut) (r Resource) (x Event)) Bool
  (and (is-state-of x r)
       (or (snapshot E U x)
           (and (image E U x) (or (= cut whole) (< (lifted-version U x) (limit cut)))))))

; 7.4.3: o is among the state_r of the slice.
(define-fun is-current ((E Environment) (U Path) (cut Cut) (r Resource) (o Event)) Bool
  (and (slice E U cut r o)
       (forall ((x Event)) (=> (slice E U cut r x) (<= (rank (q x)) (rank (q o)))))))
(define-fun is-empty ((E Environment) (U Path) (cut Cut) (r Resource)) Bool
  (forall ((x Event)) (not (slice E U cut r x))))

