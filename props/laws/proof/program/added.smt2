; The added rules of the execution judgment that the proof covers.

; ---- DEFCLOSE and DEFCALL, for a group of mutually recursive functions ----

(define-fun CLOSURES-NONE () Bool
  (forall ((D Definition) (n Stamp))
    (hence (are-closures no-parameters D n))))

(define-fun CLOSURES-MORE () Bool
  (forall ((ps Parameters) (D Definition) (n Stamp))
    (=> (given (are-closures ps D n))
        (hence (are-closures (parameters (stamped (closure D) n) ps) D n)))))

(define-fun GROUP-CLOSE () Bool
  (forall ((D Definition) (n Stamp) (ps Parameters) (f Expression) (f1 Expression))
    (=> (and (is-closed (code D))
             (given (are-closures ps D n))
             (given (substitutes (names D) ps f f1)))
        (hence (steps (declaration D n f) tau f1)))))

; g is the body that is called. The formals of the others do not occur in it.
(define-fun GROUP-CALL () Bool
  (forall ((D Definition) (g Expression) (others Expression) (n Stamp) (ps Parameters)
           (functions Parameters) (g1 Expression) (g2 Expression))
    (=> (and (has-body D g others)
             (given (substitutes (formals D) ps g g1))
             (given (are-closures functions D zero))
             (given (substitutes (names D) functions g1 g2)))
        (hence (steps (application (stamped (closure D) n) ps) tau (versioned g2 n))))))

; ---- Calls that become other calls ----

; D^n(p...) --τ--> Error("...")^n
(define-fun DEFARITY () Bool
  (forall ((v Response) (n Stamp) (ps Parameters) (u Response) (qs Parameters) (us Values))
    (=> (and (are-parts (values u us) no-values) (given (are-values qs us zero)))
        (hence (steps (application (stamped v n) ps) tau
                      (versioned (application (stamped u zero) qs) n))))))

; A record's `apply` is u. With one argument it waits for that, and takes on its stamp.
(define-fun APPLY () Bool
  (forall ((v Response) (u Response) (n Stamp) (w Response) (m Stamp) (p Parameter) (p2 Parameter)
           (ps Parameters))
    (let ((one (parameters (stamped w m) no-parameters)) (several (parameters p (parameters p2 ps))))
      (=> (is-part u v)
          (and (hence (steps (application (stamped v n) no-parameters) tau
                             (application (stamped u n) no-parameters)))
               (hence (steps (application (stamped v n) one) tau
                             (application (stamped u (max m n)) one)))
               (hence (steps (application (stamped v n) several) tau
                             (application (stamped u n) several))))))))

; V(v...) stands for u(u...), whose values are its own or the library's.
(define-fun FORWARD () Bool
  (forall ((v Response) (m Stamp) (ps Parameters) (vs Values) (n Stamp)
           (u Response) (qs Parameters) (us Values))
    (=> (and (given (are-values ps vs n))
             (are-parts (values u us) (values v vs))
             (given (are-values qs us zero)))
        (hence (steps (application (stamped v m) ps) tau
                      (versioned (application (stamped u zero) qs) (max m n)))))))

