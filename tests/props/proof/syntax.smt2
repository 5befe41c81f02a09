; In the place of measures.smt2: the forms as plain syntax, so that a rule's instance can be compared
; with the engine's. Terms are equal up to identities that no measure can tell: f^0 = f,
; (f^m)^n = f^max(m, n) and f | stop^0 = f. Variables have no names.

(define-sort Variable () Int)
(define-sort Handle () Int)
(define-sort Transaction () Int)

(declare-datatypes ((Stamp 0)) (((stamp (version Int) (causes (_ BitVec 4))))))
(define-fun zero () Stamp (stamp 0 #x0))
(define-fun max ((m Stamp) (n Stamp)) Stamp
  (stamp (ite (< (version m) (version n)) (version n) (version m)) (bvor (causes m) (causes n))))
(define-fun with-version ((i Int) (n Stamp)) Stamp (stamp i (causes n)))

(declare-datatypes ((Route 0)) (((epsilon) (prepend (outermost Int) (inner Route)))))
(declare-datatypes ((Variables 0)) (((no-variables) (variables (one Int) (others Variables)))))
(define-fun only ((x Variable)) Variables (variables x no-variables))

(declare-datatypes ((Response 0) (Definition 0) (Parameter 0) (Parameters 0) (Expression 0))
  (((stop) (value (number Int)) (closure (closed Definition)))
   ((definition (names Variables) (formals Variables) (code Expression)))
   ((stamped (contents Response) (at Stamp)) (variable (name Int)))
   ((no-parameters) (parameters (first Parameter) (rest Parameters)))
   ((parameter (alone Parameter))
    (listed (list Parameters))
    (application (callee Parameter) (passed Parameters))
    (handle (awaited Int))
    (beside (left Expression) (right Expression))
    (sequential (source Expression) (bound Int) (sequel Expression))
    (pruning (user Expression) (pruned Int) (supplier Expression))
    (otherwise (tried Expression) (instead Expression))
    (declaration (declared Definition) (declared-at Stamp) (scope Expression))
    (under (covered Expression) (cover Stamp))
    (atomic (waiting Expression) (fallback Expression))
    (trans (which Int) (running Expression) (frozen Expression) (on-abort Expression)))))
(declare-datatypes ((Values 0)) (((no-values) (values (a-value Response) (more Values)))))

(define-fun parallel ((f Expression) (g Expression)) Expression
  (ite (= g (parameter (stamped stop zero))) f (beside f g)))
(define-fun versioned ((f Expression) (n Stamp)) Expression
  (ite (= n zero) f (ite ((_ is under) f) (under (covered f) (max (cover f) n)) (under f n))))

(define-fun is-closed ((f Expression)) Bool true)
(define-fun is-not-free ((x Variable) (f Expression)) Bool true)
(define-fun is-part ((u Response) (v Response)) Bool true)
(define-fun are-parts ((us Values) (vs Values)) Bool true)
