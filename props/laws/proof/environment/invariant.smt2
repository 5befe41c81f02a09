; The invariant of the environment. Each part holds at the start, and each step keeps it.

; ---- The order ----

; At the level L, x finishes first, and is early enough for z.
(define-fun before-at ((E Environment) (L Path) (x Event) (z Event)) Bool
  (and (is-behind E L x (P z) (V z)) (< (lifted-time L x) (lifted-time L z))))
(define-fun before ((E Environment) (x Event) (z Event)) Bool
  (exists ((L Path)) (before-at E L x z)))

; ---- The parts ----

; `committed` is a chain of ended transactions.
(define-fun COMMITS ((E Environment)) Bool
  (and (forall ((L Path)) (committed E L L))
       (forall ((L Path) (U Path)) (=> (committed E L U) (or (= L U) (ended E L U))))
       (forall ((L Path) (K Path) (U Path))
         (=> (and (prefix L K) (prefix K U))
             (= (committed E L U) (and (committed E L K) (committed E K U)))))))

; A transaction begins before it holds an event or ends, and ends at no lower a version.
(define-fun ENDS ((E Environment)) Bool
  (and (forall ((L Path) (U Path))
         (=> (ended E L U) (and (begun E L U) (<= (init-version L U) (end-version L U)))))
       (forall ((L Path) (x Event)) (=> (and (has E x) (above L (P x))) (begun E L (P x))))))

; Nothing at a level exceeds the latest initial version there.
(define-fun CEILING ((E Environment)) Bool
  (and (forall ((L Path) (U Path)) (=> (begun E L U) (<= (init-version L U) (latest E L))))
       (forall ((L Path) (U Path)) (=> (ended E L U) (<= (end-version L U) (latest E L))))
       (forall ((x Event)) (=> (has E x) (<= (V x) (latest E (P x)))))
       (forall ((L Path) (r Resource)) (<= 0 (advance E L r) (latest E L)))))

; A return lies at the path of its call.
(define-fun RETURNS ((E Environment)) Bool
  (forall ((c Event) (z Event))
    (=> (and (has E z) (= (C z) return) (= (C c) call) (causes c z)) (= (P c) (P z)))))

; Every causal edge is in the order.
(define-fun EDGE ((E Environment)) Bool
  (forall ((x Event) (z Event)) (=> (and (has E z) (causes x z)) (before E x z))))

; Whatever mentions a resource comes after its creation, and can see it.
(define-fun sees ((E Environment) (x Event) (z Event)) Bool
  (exists ((L Path)) (and (image E L x) (before-at E L x z))))
(define-fun SCOPE ((E Environment)) Bool
  (forall ((z Event)) (=> (and (has E z) (mentions z) (distinct z creation)) (sees E creation z))))

; No event has a function that the program would be the worse for.
(define-fun FUNCTIONS ((E Environment)) Bool (forall ((z Event)) (=> (has E z) (is-sound-event z))))

; A state of R0, or the return of a call on it.
(define-fun is-result ((E Environment) (z Event)) Bool
  (and (has E z) (is-on z R0) (distinct (C z) call)))

; After an operation, each enclosing boundary has reached the child's initial version.
(define-fun FROZEN ((E Environment)) Bool
  (forall ((L Path) (z Event))
    (=> (and (is-result E z) (distinct z creation) (above L (P z)))
        (<= (init-version L (P z)) (boundary E L R0)))))

; Descent is transitive, and leads to legal states of higher rank.
(define-fun LINEAGE ((E Environment)) Bool
  (and (forall ((z Event)) (=> (and (has E z) (is-state-of z R0)) (legal (q z))))
       (forall ((x Event) (z Event))
         (=> (and (has E z) (is-state-of z R0) (descends x z))
             (and (has E x) (is-state-of x R0) (< (rank (q x)) (rank (q z))) (reachable (q x) (q z)))))
       (forall ((x Event) (w Event) (z Event))
         (=> (and (has E z) (is-state-of z R0) (descends x w) (descends w z)) (descends x z)))))

; Each slice is empty, or has a top: a state that descends from all its others.
(define-fun is-top ((E Environment) (U Path) (cut Cut) (top Event)) Bool
  (and (slice E U cut R0 top)
       (forall ((x Event)) (=> (slice E U cut R0 x) (or (= x top) (descends x top))))))
(define-fun has-top ((E Environment) (U Path) (cut Cut) (top Event)) Bool
  (or (is-empty E U cut R0) (is-top E U cut top)))

; That is "for all U and cuts, there is a top", and it is instantiated by hand. It is assumed of any
; one slice and of the two that a step can look at, and proved of the first.
(declare-const any-path Path)
(declare-const any-cut Cut)
(declare-const any-top Event)
(declare-const top-of-T Event)
(declare-const top-of-Tt Event)
(define-fun new-top () Event
  (ite (distinct step commits) e
  (ite (merges R0) (merged R0)
  (ite (or (is-created-inside R0) (= (rank (q (parent R0))) (rank (q (branch R0))))) top-of-Tt
       top-of-T))))
(define-fun TOP ((E Environment)) Bool
  (ite (= E now)
       (and (has-top now any-path any-cut any-top)
            (has-top now T whole top-of-T)
            (has-top now Tt whole top-of-Tt))
       (or (has-top next any-path any-cut any-top) (is-top next any-path any-cut new-top))))

; The state x was written by the call whose return is z.
(define-fun is-effect-of ((x Event) (z Event)) Bool
  (and (= (C z) return)
       (causes x z)
       (forall ((c Event)) (=> (and (= (C c) call) (causes c z)) (causes c x)))))

; A committed state that is before a result is among its ancestors, or is its own effect.
(define-fun SEEN ((E Environment)) Bool
  (forall ((L Path) (x Event) (z Event))
    (=> (and (is-state-of x R0) (is-result E z) (image E L x) (before-at E L x z))
        (or (descends x z) (is-effect-of x z)))))

; Descent is causal. `precedes` is any transitive relation that includes ≺, so ≺* is one.
(declare-fun precedes (Event Event) Bool)
(define-fun CLOSURE () Bool
  (and (forall ((x Event) (z Event)) (=> (causes x z) (precedes x z)))
       (forall ((x Event) (w Event) (z Event)) (=> (and (precedes x w) (precedes w z)) (precedes x z)))))
(define-fun DESCENT ((E Environment)) Bool
  (forall ((x Event) (z Event)) (=> (and (is-result E z) (descends x z)) (precedes x z))))

; ---- Lemmas about one step ----

(define-fun ORDER () Bool (forall ((a State) (b State) (c State)) (reachable-is-an-order a b c)))

(define-fun BOUNDARY-IS-LOW () Bool
  (forall ((L Path) (r Resource)) (<= (boundary now L r) (latest now L))))
(define-fun BOUNDARY-GROWS () Bool
  (forall ((L Path) (r Resource)) (<= (boundary now L r) (boundary next L r))))

; What a merged state comes from is visible at T after the commit, and so is what that mentions.
(define-fun is-visible-at-commit ((x Event)) Bool
  (and (has now x) (exists ((L Path)) (and (image next L x) (is-behind next L x T boundary*)))))
(define-fun is-source ((x Event)) Bool
  (and (is-state-of x (resource x))
       (is-under-boundary* (resource x))
       (or (snapshot now T x) (snapshot now Tt x) (image now T x) (image now Tt x))))
(define-fun SOURCES-ARE-VISIBLE () Bool
  (forall ((x Event)) (=> (is-source x) (is-visible-at-commit x))))
(define-fun VISIBLE-IN-SCOPE () Bool
  (forall ((x Event))
    (=> (and (is-visible-at-commit x) (mentions x)) (is-visible-at-commit creation))))
(define-fun MERGES-ARE-PLACED () Bool
  (forall ((z Event))
    (=> (added z)
        (and (is-added z state (+ now 1)) (= (V z) boundary*)
             (forall ((x Event)) (=> (causes x z) (is-visible-at-commit x)))
             (=> (mentions z) (is-visible-at-commit creation))))))

(define-fun MERGE-IS-OF-WRITE () Bool (=> (is-in-F R0) (distinct (written R0) creation)))

; OBSERVE and GRAFT take the highest state of a slice, which is its top.
(define-fun OBSERVES-TOP () Bool (=> (= R R0) (is-top now T whole o)))
(define-fun GRAFTS-TOPS () Bool
  (=> (and (participates R0) (not (is-created-inside R0)))
      (and (is-top now T whole (parent R0)) (= (parent R0) top-of-T)
           (is-top now Tt whole (child R0)) (= (child R0) top-of-Tt)
           (slice now T whole R0 (branch R0)) (slice now Tt whole R0 (branch R0))
           (diverge (q (branch R0)) (q (parent R0)) (q (child R0))))))
(define-fun CREATION-IS-VISIBLE () Bool
  (=> (participates R0)
      (and (has now creation) (or (image now Tt creation) (slice now T at-init R0 creation)))))
(define-fun CREATED-INSIDE () Bool
  (=> (and (participates R0) (is-created-inside R0))
      (and (is-empty now T whole R0) (is-top now Tt whole top-of-Tt))))

; A commit shows its states to no result that is there already, and a merge follows all that it sees.
(define-fun COMMIT-IS-UNSEEN () Bool
  (forall ((z Event))
    (=> (and (participates R0) (is-result now z) (above T (P z)) (not (ended next T (P z))))
        (<= (init-version T (P z)) boundary*))))
(define-fun MERGE-FOLLOWS () Bool
  (forall ((L Path) (x Event))
    (=> (and (is-in-F R0) (is-state-of x R0) (image next L x) (before-at next L x (merged R0)))
        (descends x (merged R0)))))

; States of R0 may enter the image of T, all at one version. A slice then stays as it was, or
; becomes all that T sees afterwards, which has a top.
(define-fun enters () Bool
  (ite (= step commits) (participates R0) (and (or (= step creates) (= step writes)) (is-on e R0))))
(define-fun entry-version () Int (ite (= step commits) boundary* (V e)))
(define-fun is-hit () Bool
  (and enters
       (ite (= any-path T)
            (or (= any-cut whole) (< entry-version (limit any-cut)))
            (and (above T any-path) (< entry-version (init-version T any-path))))))
(define-fun SLICE-STAYS () Bool
  (=> (not is-hit)
      (forall ((x Event)) (= (slice next any-path any-cut R0 x) (slice now any-path any-cut R0 x)))))
(define-fun SLICE-IS-WHOLE () Bool
  (=> is-hit
      (forall ((x Event)) (= (slice next any-path any-cut R0 x) (slice next T whole R0 x)))))
(define-fun WHOLE-IS-UNION () Bool
  (=> enters
      (forall ((x Event))
        (= (slice next T whole R0 x)
           (or (slice now T whole R0 x)
               (ite (= step commits)
                    (or (slice now Tt whole R0 x) (and (merges R0) (= x (merged R0))))
                    (= x e)))))))
(define-fun WHOLE-HAS-TOP () Bool (=> enters (is-top next T whole new-top)))

