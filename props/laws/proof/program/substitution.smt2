; Substitution, form by form. Bound variables are renamed apart, so none is shadowed or captured.

; ---- Fig. 7.10. The first and the third are for an x that is free in D, or in f ----

(define-fun INTO-DEFINITION () Bool
  (forall ((x Variable) (w Response) (n Stamp) (ys Variables) (xs Variables) (g Expression) (m Stamp)
           (f Expression) (g1 Expression) (f1 Expression))
    (=> (and (given (replaces x (stamped w zero) g g1)) (given (replaces x (stamped w n) f f1)))
        (hence (replaces x (stamped w n) (declaration (definition ys xs g) m f)
                                         (declaration (definition ys xs g1) (max m n) f1))))))

(define-fun PAST-DEFINITION () Bool
  (forall ((x Variable) (p Parameter) (D Definition) (m Stamp) (f Expression) (f1 Expression))
    (=> (and (is-not-free x (code D)) (given (replaces x p f f1)))
        (hence (replaces x p (declaration D m f) (declaration D m f1))))))

(define-fun INTO-ATOMIC () Bool
  (forall ((x Variable) (w Response) (n Stamp) (f Expression) (g Expression)
           (f1 Expression) (g1 Expression))
    (=> (and (given (replaces x (stamped w zero) f f1)) (given (replaces x (stamped w zero) g g1)))
        (hence (replaces x (stamped w n) (atomic f g) (versioned (atomic f1 g1) n))))))

(define-fun PAST-ATOMIC () Bool
  (forall ((x Variable) (p Parameter) (f Expression) (g Expression) (g1 Expression))
    (=> (and (is-not-free x f) (given (replaces x p g g1)))
        (hence (replaces x p (atomic f g) (atomic f g1))))))

; ---- A lenient call passes a variable, which has no version ----

(define-fun RENAME-DEFINITION () Bool
  (forall ((x Variable) (z Variable) (ys Variables) (xs Variables) (g Expression) (m Stamp)
           (f Expression) (g1 Expression) (f1 Expression))
    (=> (and (given (replaces x (variable z) g g1)) (given (replaces x (variable z) f f1)))
        (hence (replaces x (variable z) (declaration (definition ys xs g) m f)
                                        (declaration (definition ys xs g1) m f1))))))

(define-fun RENAME-ATOMIC () Bool
  (forall ((x Variable) (z Variable) (f Expression) (g Expression) (f1 Expression) (g1 Expression))
    (=> (and (given (replaces x (variable z) f f1)) (given (replaces x (variable z) g g1)))
        (hence (replaces x (variable z) (atomic f g) (atomic f1 g1))))))

; ---- The other forms ----

(define-fun INTO-VARIABLE () Bool
  (forall ((x Variable) (p Parameter))
    (hence (replaces x p (parameter (variable x)) (parameter p)))))

; Another variable, a response, a handle, an empty list. The invariant has that a value is closed.
(define-fun PAST-EXPRESSION () Bool
  (forall ((x Variable) (p Parameter) (f Expression))
    (=> (is-not-free x f)
        (hence (replaces x p f f)))))

; The callee and the arguments, or the first argument and the others, are measured alike.
(define-fun INTO-CALL () Bool
  (forall ((x Variable) (p Parameter) (a Parameter) (ps Parameters) (a1 Parameter) (ps1 Parameters))
    (=> (and (given (replaces x p (parameter a) (parameter a1)))
             (given (replaces x p (listed ps) (listed ps1))))
        (and (hence (replaces x p (application a ps) (application a1 ps1)))
             (hence (replaces x p (listed (parameters a ps)) (listed (parameters a1 ps1))))))))

(define-fun INTO-COMBINATOR () Bool
  (forall ((x Variable) (p Parameter) (y Variable) (f Expression) (g Expression)
           (f1 Expression) (g1 Expression))
    (=> (and (given (replaces x p f f1)) (given (replaces x p g g1)))
        (and (hence (replaces x p (parallel f g) (parallel f1 g1)))
             (hence (replaces x p (sequential f y g) (sequential f1 y g1)))
             (hence (replaces x p (pruning f y g) (pruning f1 y g1)))
             (hence (replaces x p (otherwise f g) (otherwise f1 g1)))))))

(define-fun INTO-VERSIONED () Bool
  (forall ((x Variable) (p Parameter) (f Expression) (n Stamp) (f1 Expression))
    (=> (given (replaces x p f f1))
        (hence (replaces x p (versioned f n) (versioned f1 n))))))

; The invariant has that f and h are closed, so only the fallback changes.
(define-fun INTO-TRANS () Bool
  (forall ((x Variable) (p Parameter) (t Transaction) (f Expression) (h Expression) (g Expression)
           (g1 Expression))
    (=> (given (replaces x p g g1))
        (hence (replaces x p (trans t f h g) (trans t f h g1))))))

; ---- [x... -> p...], one after the other ----

(define-fun SUBSTITUTE-NONE () Bool
  (forall ((f Expression))
    (hence (substitutes no-variables no-parameters f f))))

(define-fun SUBSTITUTE-MORE () Bool
  (forall ((x Variable) (xs Variables) (p Parameter) (ps Parameters)
           (f Expression) (f1 Expression) (f2 Expression))
    (=> (and (given (replaces x p f f1)) (given (substitutes xs ps f1 f2)))
        (hence (substitutes (variables x xs) (parameters p ps) f f2)))))

