; Figs. 7.2 to 7.10, rule by rule. f1 is the dissertation's f'.
;
; A side condition that the proof does not need is left out, such as that k is fresh or that v is not
; stop. So a rule here allows more than its figure. A `repair-` constant says whether that repair is on.

(define-fun replaces ((x Variable) (p Parameter) (f Expression) (f1 Expression)) Judgment
  (substitutes (only x) (parameters p no-parameters) f f1))
(define-fun halt ((n Stamp)) Expression (parameter (stamped stop n)))

; ---- Fig. 7.2: halting ----

(define-fun HALTPAR () Bool
  (forall ((f Expression) (g Expression) (m Stamp) (n Stamp))
    (=> (and (given (halted f m)) (given (halted g n)))
        (hence (halted (parallel f g) (max m n))))))

(define-fun HALTSEQ () Bool
  (forall ((f Expression) (x Variable) (g Expression) (n Stamp))
    (=> (given (halted f n))
        (hence (halted (sequential f x g) n)))))

(define-fun HALTDEF () Bool
  (forall ((D Definition) (m Stamp) (f Expression) (n Stamp))
    (=> (given (halted f n))
        (hence (halted (declaration D m f) n)))))

(define-fun HALTCALL () Bool
  (forall ((n Stamp) (ps Parameters))
    (hence (halted (application (stamped stop n) ps) n))))

(define-fun HALTARG () Bool
  (forall ((v Response) (m Stamp) (ps Parameters) (n Stamp))
    (=> (given (has-stop ps n))
        (hence (halted (application (stamped v m) ps)
                       (max n (ite repair-halt-version m (causes-only m))))))))

(define-fun HALTSTOP () Bool
  (forall ((n Stamp))
    (hence (halted (halt n) n))))

; The figure lacks it. Without it no transaction with a >x> could commit.
(define-fun HALTVERSIONED () Bool
  (forall ((f Expression) (m Stamp) (n Stamp))
    (=> (given (halted f m))
        (hence (halted (versioned f n) (max m n))))))

; HALTARG's "..., stop^n, ..."
(define-fun STOP-FIRST () Bool
  (forall ((n Stamp) (ps Parameters))
    (hence (has-stop (parameters (stamped stop n) ps) n))))

(define-fun STOP-LATER () Bool
  (forall ((p Parameter) (ps Parameters) (n Stamp))
    (=> (given (has-stop ps n))
        (hence (has-stop (parameters p ps) n)))))

; ---- Fig. 7.4: base expressions ----

(define-fun SITECALL () Bool
  (forall ((v Response) (m Stamp) (ps Parameters) (vs Values) (n Stamp) (k Handle))
    (=> (given (are-values ps vs n))
        (hence (steps (application (stamped v m) ps) (site-call k v vs epsilon (max m n)) (handle k))))))

(define-fun SITERETURN () Bool
  (forall ((k Handle) (w Response) (n Stamp))
    (hence (steps (handle k) (site-return k w n) (parameter (stamped w n))))))

(define-fun PUBLISH () Bool
  (forall ((v Response) (n Stamp))
    (hence (steps (parameter (stamped v n)) (publication v n) (halt n)))))

; SITECALL's "p_i = v_i at m_i"
(define-fun VALUES-NONE () Bool
  (hence (are-values no-parameters no-values zero)))

(define-fun VALUES-MORE () Bool
  (forall ((v Response) (m Stamp) (ps Parameters) (vs Values) (n Stamp))
    (=> (given (are-values ps vs n))
        (hence (are-values (parameters (stamped v m) ps) (values v vs) (max m n))))))

; ---- Fig. 7.5: functions ----

(define-fun DEFSCOPE () Bool
  (forall ((D Definition) (n Stamp) (f Expression) (L Label) (f1 Expression))
    (=> (given (steps f L f1))
        (hence (steps (declaration D n f) L (declaration D n f1))))))

(define-fun DEFCLOSE () Bool
  (forall ((y Variable) (xs Variables) (g Expression) (n Stamp) (f Expression) (f1 Expression))
    (let ((D (definition (only y) xs g)))
      (=> (and (is-closed (code D)) (given (replaces y (stamped (closure D) n) f f1)))
          (hence (steps (declaration D n f) tau f1))))))

(define-fun DEFCALL () Bool
  (forall ((y Variable) (xs Variables) (g Expression) (n Stamp) (ps Parameters)
           (g1 Expression) (g2 Expression))
    (let ((D (definition (only y) xs g)))
      (=> (and (given (substitutes xs ps g g1)) (given (replaces y (stamped (closure D) zero) g1 g2)))
          (hence (steps (application (stamped (closure D) n) ps) tau (versioned g2 n)))))))

; ---- Fig. 7.6: the combinators ----

(define-fun PARL () Bool
  (forall ((f Expression) (g Expression) (L Label) (f1 Expression))
    (=> (given (steps f L f1))
        (hence (steps (parallel f g) L (parallel f1 g))))))

(define-fun PARR () Bool
  (forall ((f Expression) (g Expression) (L Label) (g1 Expression))
    (=> (given (steps g L g1))
        (hence (steps (parallel f g) L (parallel f g1))))))

(define-fun SEQN () Bool
  (forall ((f Expression) (x Variable) (g Expression) (l Label) (f1 Expression))
    (=> (given (steps f l f1))
        (hence (steps (sequential f x g) l (sequential f1 x g))))))

(define-fun SEQV () Bool
  (forall ((f Expression) (x Variable) (g Expression) (v Response) (n Stamp)
           (f1 Expression) (g1 Expression))
    (=> (and (given (steps f (publication v n) f1)) (given (replaces x (stamped v zero) g g1)))
        (hence (steps (sequential f x g) tau (parallel (sequential f1 x g) (versioned g1 n)))))))

(define-fun OTHERN () Bool
  (forall ((f Expression) (g Expression) (l Label) (f1 Expression))
    (=> (given (steps f l f1))
        (hence (steps (otherwise f g) l (otherwise f1 g))))))

(define-fun OTHERV () Bool
  (forall ((f Expression) (g Expression) (v Response) (n Stamp) (f1 Expression))
    (=> (given (steps f (publication v n) f1))
        (hence (steps (otherwise f g) (publication v n) f1)))))

(define-fun OTHERH () Bool
  (forall ((f Expression) (g Expression) (n Stamp))
    (=> (given (halted f n))
        (hence (steps (otherwise f g) tau (versioned g n))))))

(define-fun PRUNEL () Bool
  (forall ((f Expression) (x Variable) (g Expression) (L Label) (f1 Expression))
    (=> (given (steps f L f1))
        (hence (steps (pruning f x g) L (pruning f1 x g))))))

(define-fun PRUNEN () Bool
  (forall ((f Expression) (x Variable) (g Expression) (l Label) (g1 Expression))
    (=> (given (steps g l g1))
        (hence (steps (pruning f x g) l (pruning f x g1))))))

; As printed the result is f1 alone. The stop of version 0 only carries the causes to f1's halt.
(define-fun end-pruning ((f1 Expression) (n Stamp)) Expression
  (parallel f1 (halt (ite repair-prune-version n (causes-only n)))))

(define-fun PRUNEV () Bool
  (forall ((f Expression) (x Variable) (g Expression) (v Response) (n Stamp)
           (f1 Expression) (g1 Expression))
    (=> (and (given (steps g (publication v n) g1)) (given (replaces x (stamped v n) f f1)))
        (hence (steps (pruning f x g) tau (end-pruning f1 n))))))

(define-fun PRUNEZ () Bool
  (forall ((f Expression) (x Variable) (g Expression) (n Stamp) (f1 Expression))
    (=> (and (given (halted g n)) (given (replaces x (stamped stop n) f f1)))
        (hence (steps (pruning f x g) tau (end-pruning f1 n))))))

; ---- Fig. 7.9: versioned expressions and transactions ----

(define-fun VERSIONED () Bool
  (forall ((f Expression) (n Stamp) (L Label) (f1 Expression))
    (=> (given (steps f L f1))
        (hence (steps (versioned f n) (remap-version L n) (versioned f1 n))))))

; 5.1: the body has no free variables.
(define-fun TRANSBEGIN () Bool
  (forall ((f Expression) (g Expression) (t Transaction))
    (=> (is-closed f)
        (hence (steps (atomic f g) (init epsilon t) (trans t f (halt zero) g))))))

(define-fun TRANSN () Bool
  (forall ((t Transaction) (f Expression) (h Expression) (g Expression) (l Label) (f1 Expression))
    (=> (and (is-quiet l) (given-inside t (steps f l f1)))
        (hence (steps (trans t f h g) (remap-path t l) (trans t f1 h g))))))

(define-fun TRANSV () Bool
  (forall ((t Transaction) (f Expression) (h Expression) (g Expression) (v Response) (m Stamp)
           (f1 Expression))
    (=> (given-inside t (steps f (publication v m) f1))
        (hence (steps (trans t f h g) tau (trans t f1 (parallel h (parameter (stamped v zero))) g))))))

; What follows a commit is caused by the body's halt.
(define-fun TRANSCOMMIT () Bool
  (forall ((t Transaction) (f Expression) (h Expression) (g Expression) (m Stamp) (n Int))
    (=> (given (halted f m))
        (hence (steps (trans t f h g) (commit epsilon t n) (versioned h (with-version n m)))))))

(define-fun TRANSABORT () Bool
  (forall ((t Transaction) (f Expression) (h Expression) (g Expression) (n Stamp))
    (hence (steps (trans t f h g) (abort epsilon t n)
                  (versioned g (ite repair-abort-version n (causes-only n)))))))

