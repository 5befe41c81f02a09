; The merge laws, for whichever model came before. A query denies one of them.

(declare-const branch State)
(declare-const parent State)
(declare-const child State)
(declare-const other-branch State)
(declare-const sibling State)
(declare-const later-parent State)
(declare-const later-child State)
(declare-const new-value Int)

(define-fun succeeds ((s State) (p State) (c State)) Bool (distinct (merge s p c) fail))
; The parent's current state after a commit: state_R keeps what ranks highest.
(define-fun after ((s State) (p State) (c State)) State
  (ite (= (merge s p c) pass) (ite (< (rank p) (rank c)) c p) (result (merge s p c))))
(define-fun merged () State (after branch parent child))
(define-fun diverged () Bool
  (and (legal branch) (reachable branch parent) (reachable branch child)))
(define-fun commits () Bool (and diverged (succeeds branch parent child)))

; What the other laws assume is an invariant. An operation that writes also raises the rank, so a
; reachable state of the branch's own rank is the branch's own event.
(define-fun stays-reachable ((r Result)) Bool
  (=> ((_ is becomes) r) (and (reachable branch (result r)) (< (rank parent) (rank (result r))))))
(define-fun law-reachable () Bool
  (and (=> (initial branch) (legal branch))
       (=> (legal branch) (reachable branch branch))
       (=> (and diverged (< 0 new-value))
           (and (legal parent) (stays-reachable (take parent))
                (stays-reachable (give parent new-value))))
       (=> commits (and (reachable parent merged) (reachable branch merged)))
       (=> (and commits (legal other-branch) (reachable other-branch parent))
           (reachable other-branch merged))))

; What the proof of the conjectures takes from a resource: descent.smt2, and that it makes up no value.
(define-fun writes-lawfully ((r Result)) Bool
  (=> ((_ is becomes) r) (lawful-write parent (result r))))
(define-fun law-descent () Bool
  (let ((r (merge branch parent child)))
    (and (=> (initial branch) (legal branch))
         (reachable-is-an-order branch parent child)
         (=> (< 0 new-value)
             (and (writes-lawfully (take parent)) (writes-lawfully (give parent new-value))))
         (=> (= r pass) (lawful-pass branch parent child))
         (=> ((_ is becomes) r) (lawful-merge branch parent child (result r))))))

(define-fun holds-only ((r Result) (u Int) (v Int)) Bool
  (=> ((_ is becomes) r) (or (= (item (result r)) 0) (= (item (result r)) u) (= (item (result r)) v))))
(define-fun law-no-new-values () Bool
  (and (holds-only (take parent) (item parent) 0)
       (holds-only (give parent new-value) (item parent) new-value)
       (holds-only (merge branch parent child) (item parent) (item child))))

(define-fun law-identity () Bool
  (=> diverged (= (merge branch branch child) (merge branch parent branch) pass)))

(define-fun law-symmetry () Bool
  (=> diverged (= (merge branch parent child) (merge branch child parent))))

(define-fun law-legal-state () Bool
  (=> commits
      (and (legal merged)
           (ite (= (merge branch parent child) pass)
                (or (distinct (rank parent) (rank child)) (= parent child branch))
                (< (larger (rank parent) (rank child)) (rank merged))))))

(define-fun law-conservation () Bool
  (=> commits
      (and (= (taken merged) (- (+ (taken parent) (taken child)) (taken branch)))
           (= (given merged) (- (+ (given parent) (given child)) (given branch)))
           (keeps-items branch parent child merged))))

; The sibling may have branched at another time.
(define-fun sibling-merged () State (after other-branch parent sibling))
(define-fun law-siblings-commute () Bool
  (=> (and commits
           (legal other-branch) (reachable other-branch parent) (reachable other-branch sibling)
           (succeeds other-branch merged sibling)
           (succeeds other-branch parent sibling) (succeeds branch sibling-merged child))
      (= (after other-branch merged sibling) (after branch sibling-merged child))))

(define-fun law-stable-conflict () Bool
  (=> (and diverged (not commits) (reachable parent later-parent) (reachable child later-child))
      (not (succeeds branch later-parent later-child))))

; 6.3.2's "in all cases" rule, its footnote 3, and then its paragraph on the resource.
(define-fun prose ((s State) (p State) (c State)) Result
  (ite (= p s) (becomes c)
  (ite (= c s) (becomes p)
  (ite (prose-succeeds s p c) (becomes (prose-state s p c))
       fail))))
(define-fun law-prose-agrees () Bool
  (=> diverged (= (prose branch parent child) (ite commits (becomes merged) fail))))

