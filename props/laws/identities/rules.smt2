; The rules of section 2.3 and of Fig. 7.9, as the solver is told them. Equality ignores versions.
;
; A derivation is one axiom at a running subterm, and then one rule for each form around it. A
; query writes each step that way, with the definitions below. Substitution, DEFCLOSE's closures
; and DEFCALL's body are left open here, and a query states the instances that it needs.

(declare-sort Value 0)
(declare-fun is-function (Value) Bool)
(declare-datatypes ((Parameter 0)) (((variable (index Int)) (stop) (value (contents Value)))))
(define-fun is-a-value ((p Parameter)) Bool ((_ is value) p))
(define-fun is-a-response ((p Parameter)) Bool (not ((_ is variable) p)))

(declare-sort Parameters 0)
(declare-const none Parameters)
(declare-fun more (Parameter Parameters) Parameters)

(declare-sort Term 0)
(declare-fun parameter (Parameter) Term)
(declare-fun call (Parameter Parameters) Term)
(declare-fun handle (Int) Term)
(declare-fun parallel (Term Term) Term)
(declare-fun sequential (Term Term) Term)
(declare-fun pruning (Term Term) Term)
(declare-fun otherwise (Term Term) Term)
(declare-fun definition (Int Parameters Term) Term)
(declare-fun atomic (Term Term) Term)
(declare-fun trans (Int Term Term Term) Term)
(declare-fun substituted (Term Parameter) Term)
(declare-fun unfolded (Term) Term)

(declare-datatypes ((Quiet 0))
  (((tau) (calls (issued Int) (request Term)) (returns (answered Int) (response Parameter))
    (inits (begun Int)) (commits (committed Int)) (aborts (aborted Int))
    (within (host Int) (inner Quiet)))))
(declare-datatypes ((Label 0)) (((publication (published Parameter)) (quiet (event Quiet)))))
(declare-datatypes ((Step 0)) (((step (possible Bool) (label Label) (next Term)))))
(define-fun silent () Label (quiet tau))
(define-fun publishes ((s Step)) Bool ((_ is publication) (label s)))
(define-fun leads ((s Step) (l Label) (f Term)) Bool (and (possible s) (= (label s) l) (= (next s) f)))
(define-fun no-step () Step (step false silent (parameter stop)))

; Halting. The arguments say whether the parts have halted.

(define-fun halt-stop ((p Parameter)) Bool (= p stop))
(define-fun halt-par ((f Bool) (g Bool)) Bool (and f g))
(define-fun halt-seq ((f Bool)) Bool f)
(define-fun halt-def ((f Bool)) Bool f)
; Selecting a field is a site call, whatever it is selected from.
(define-fun is-site ((p Parameter) (selects Bool)) Bool
  (and (is-a-value p) (or selects (not (is-function (contents p))))))
; HALTCALL and HALTARG
(define-fun halt-call ((p Parameter) (selects Bool) (has-stop Bool)) Bool
  (or (= p stop) (and (is-site p selects) has-stop)))

; Axioms

(define-fun publish ((p Parameter)) Step (step (is-a-value p) (publication p) (parameter stop)))
(define-fun site-call ((k Int) (f Term) (all-values Bool)) Step
  (step all-values (quiet (calls k f)) (handle k)))
(define-fun def-call ((f Term) (p Parameter)) Step (step (is-a-value p) silent (unfolded f)))
(define-fun any-call ((k Int) (f Term) (p Parameter) (selects Bool) (all-values Bool)) Step
  (ite (is-site p selects) (site-call k f all-values) (def-call f p)))
(define-fun site-return ((k Int) (w Parameter)) Step (step true (quiet (returns k w)) (parameter w)))
(define-fun def-close ((f Term) (closed Bool)) Step (step closed silent (unfolded f)))
(define-fun other-h ((f-halted Bool) (g Term)) Step (step f-halted silent g))
(define-fun prune-z ((f Term) (g-halted Bool)) Step (step g-halted silent (substituted f stop)))
(define-fun trans-begin ((t Int) (f Term) (g Term) (closed Bool)) Step
  (step closed (quiet (inits t)) (trans t f (parameter stop) g)))
(define-fun trans-commit ((t Int) (f-halted Bool) (h Term)) Step (step f-halted (quiet (commits t)) h))
(define-fun trans-abort ((t Int) (g Term)) Step (step true (quiet (aborts t)) g))

; Rules. Each takes the step of one part, and the other part.

(define-fun becomes ((s Step) (f Term)) Step (step (possible s) (label s) f))
(define-fun consumed ((s Step) (f Term)) Step (step (possible s) silent f))

(define-fun par-l ((f Step) (g Term)) Step (becomes f (parallel (next f) g)))
(define-fun par-r ((g Step) (f Term)) Step (becomes g (parallel f (next g))))
(define-fun seq-n ((f Step) (g Term)) Step (becomes f (sequential (next f) g)))
(define-fun seq-v ((f Step) (g Term)) Step
  (consumed f (parallel (sequential (next f) g) (substituted g (published (label f))))))
(define-fun other-n ((f Step) (g Term)) Step (becomes f (otherwise (next f) g)))
(define-fun other-v ((f Step)) Step f)
(define-fun prune-l ((f Step) (g Term)) Step (becomes f (pruning (next f) g)))
(define-fun prune-n ((g Step) (f Term)) Step (becomes g (pruning f (next g))))
(define-fun prune-v ((g Step) (f Term)) Step (consumed g (substituted f (published (label g)))))
(define-fun def-scope ((f Step) (code Int) (ps Parameters)) Step
  (becomes f (definition code ps (next f))))
; Fig. 7.7
(define-fun remap-path ((t Int) (l Quiet)) Quiet (ite (or (= l tau) ((_ is returns) l)) l (within t l)))
(define-fun trans-n ((f Step) (t Int) (h Term) (g Term)) Step
  (step (possible f) (quiet (remap-path t (event (label f)))) (trans t (next f) h g)))
(define-fun trans-v ((f Step) (t Int) (h Term) (g Term)) Step
  (consumed f (trans t (next f) (parallel h (parameter (published (label f)))) g)))

(define-fun trans-l ((f Step) (t Int) (h Term) (g Term)) Step
  (ite (publishes f) (trans-v f t h g) (trans-n f t h g)))
(define-fun seq-l ((f Step) (g Term)) Step (ite (publishes f) (seq-v f g) (seq-n f g)))
(define-fun other-l ((f Step) (g Term)) Step (ite (publishes f) (other-v f) (other-n f g)))
(define-fun prune-r ((g Step) (f Term)) Step (ite (publishes g) (prune-v g f) (prune-n g f)))

; What is unknown: whether a hole has halted, which of its arguments it uses, the label of its step,
; how a site responds, and how a transaction ends.

(declare-fun hole-halted (Term) Bool)
(declare-fun hole-uses (Value Int) Bool)
(declare-const hole-publishes Bool)
(declare-const hole-event Quiet)
(define-fun hole-step ((v Parameter) (residue Term)) Step
  (step true (ite hole-publishes (publication v) (quiet hole-event)) residue))
(declare-const site-refuses Bool)
(define-fun any-response ((v Parameter)) Parameter (ite site-refuses stop v))
(declare-const transaction-aborts Bool)
(define-fun trans-end ((t Int) (f-halted Bool) (h Term) (g Term)) Step
  (ite transaction-aborts (trans-abort t g) (trans-commit t f-halted h)))

