; Fig. 7.1. An expression stands here for its measure: all that the contract needs to know of it.
; Each form gives its measure from those of its parts, so a variable of sort Expression stands for
; any expression at all.
;
; The measure follows one event, one transaction and one variable. Each is arbitrary. The invariant
; is assumed of all at once, and then proved of any.

; The event is either a return, which stamps may have among their causes, or the creation of R0,
; which values may hold.
(declare-const follows-cause Bool)
; The transaction is the child of watched-level on the way to watched-path.
(declare-const watched-level Path)
(declare-const watched-path Path)
(declare-sort Variable 0)
(declare-const watched-variable Variable)

; A handle is known by its call event, and a transaction by its path.
(define-sort Handle () Event)
(define-sort Transaction () Path)
(declare-fun parent-of (Transaction) Path)
(define-fun is-watched ((t Transaction)) Bool
  (and (= (parent-of t) watched-level) (prefix t watched-path)))
(define-fun is-under-parent ((t Transaction)) Bool
  (and (above (parent-of t) t)
       (not (and (above (parent-of t) watched-level) (above watched-level t)))))

; ---- What the environment allows ----

; At the moment `at`, a call at L may follow the event if L is ready, and if the call's version
; reaches L's floor. orchestration.smt2 defines the two; the rules hold whatever they are.
(declare-const at Environment)
(declare-fun is-ready (Environment Path) Bool)
(declare-fun floor-of (Environment Path) Int)
(define-fun allows ((L Path) (n Int)) Bool (and (is-ready at L) (<= (floor-of at L) n)))

; ---- Stamps: a version n, and beside it the causes of 8.1.2 ----

(declare-datatypes ((Stamp 0)) (((stamp (number Int) (has-event Bool)))))
(define-fun version ((n Stamp)) Int (greater 0 (number n)))
(define-fun is-caused ((n Stamp)) Bool (and follows-cause (has-event n)))
(define-fun zero () Stamp (stamp 0 false))
(define-fun max ((m Stamp) (n Stamp)) Stamp
  (stamp (greater (version m) (version n)) (or (has-event m) (has-event n))))
(define-fun with-version ((i Int) (n Stamp)) Stamp (stamp i (has-event n)))

; ---- Responses w, and lists of values ----

; It is well made if every function in it is closed, and has only code of version 0.
(declare-datatypes ((Response 0)) (((response (has-resource Bool) (is-well-made Bool)))))
(define-fun is-holder ((w Response)) Bool (and (not follows-cause) (has-resource w)))
(define-fun stop () Response (response false true))
; w has no resource and no function but those of its source, or of the library.
(define-fun is-part ((w Response) (source Response)) Bool
  (and (=> (has-resource w) (has-resource source)) (=> (is-well-made source) (is-well-made w))))

(define-sort Values () Response)
(define-fun are-parts ((us Values) (vs Values)) Bool (is-part us vs))
(define-fun no-values () Values stop)
(define-fun values ((v Response) (vs Values)) Values
  (response (or (has-resource v) (has-resource vs)) (and (is-well-made v) (is-well-made vs))))

; ---- Lists of variables, and the paths in labels ----

(declare-datatypes ((Variables 0)) (((variables-with (includes Bool)))))
(define-fun no-variables () Variables (variables-with false))
(define-fun variables ((x Variable) (xs Variables)) Variables
  (variables-with (or (= x watched-variable) (includes xs))))

; A path that is not empty is known by its last transaction.
(declare-datatypes ((Route 0)) (((epsilon) (ending-in (last Transaction)))))
(define-fun prepend ((t Transaction) (route Route)) Route (ite (= route epsilon) (ending-in t) route))
(define-fun resolve ((route Route) (L Path)) Path (ite (= route epsilon) L (last route)))

; ---- Expressions ----

; Where the handles and the transactions of an expression belong. It is idle if it has none.
(declare-datatypes ((Home 0)) (((idle) (at-level (level Path)) (astray))))

; The first four fields speak of the expression's own level, and not of running bodies.
(declare-datatypes ((Expression 0))
  (((measure (carries Bool)   ; some stamp or value has the event,
             (lowest Int)     ; and this is the least version around any that does
             (highest Int)    ; the greatest version
             (home Home)
             (entered Bool)   ; every running transaction may follow the event from version 0 on
             (runs Int)       ; how often the watched transaction occurs
             (is-open Bool)   ; the watched variable is free
             (is-sound Bool))))) ; the conditions below hold of every subexpression

(define-fun is-ok ((f Expression)) Bool
  (and (is-sound f) (<= 0 (lowest f)) (<= 0 (highest f)) (<= 0 (runs f))
       (=> (carries f) (<= (lowest f) (highest f)))
       (=> (= (home f) idle) (and (entered f) (= (runs f) 0)))))

; Code has not begun to run. Bare code has no stamp but zero.
(define-fun is-code ((f Expression)) Bool (and (is-ok f) (= (home f) idle)))
(define-fun is-bare ((f Expression)) Bool
  (and (is-code f) (= (highest f) 0) (not (and follows-cause (carries f)))))

; The invariant of an expression that runs at L. If it owes, the versions around it must make that up.
(define-fun keeps-at ((E Environment) (f Expression) (L Path)) Bool
  (and (is-ok f)
       (or (= (home f) idle) (= (home f) (at-level L)))
       (<= (highest f) (latest E L))
       (=> (carries f) (is-ready E L))))
(define-fun owes-at ((E Environment) (f Expression) (L Path)) Bool
  (and (carries f) (< (lowest f) (floor-of E L))))
(define-fun is-whole-at ((E Environment) (f Expression) (L Path)) Bool
  (and (keeps-at E f L) (not (owes-at E f L))))

(define-fun keeps ((f Expression) (L Path)) Bool (keeps-at at f L))
(define-fun owes ((f Expression) (L Path)) Bool (owes-at at f L))

(define-fun provided ((condition Bool) (f Expression)) Expression
  (measure (carries f) (lowest f) (highest f) (home f) (entered f) (runs f) (is-open f)
           (and (is-ok f) condition)))
(define-fun binding ((xs Variables) (f Expression)) Expression
  (measure (carries f) (lowest f) (highest f) (home f) (entered f) (runs f)
           (and (is-open f) (not (includes xs))) (is-ok f)))
(define-fun only ((x Variable)) Variables (variables x no-variables))

; f | g
(define-fun parallel ((f Expression) (g Expression)) Expression
  (measure (or (carries f) (carries g))
           (ite (and (carries f) (or (not (carries g)) (< (lowest f) (lowest g)))) (lowest f) (lowest g))
           (greater (highest f) (highest g))
           (ite (= (home f) idle) (home g)
           (ite (or (= (home g) idle) (= (home g) (home f))) (home f) astray))
           (and (entered f) (entered g))
           (+ (runs f) (runs g))
           (or (is-open f) (is-open g))
           (and (is-ok f) (is-ok g))))

; w^n, x, and a parameter as an expression
(define-sort Parameter () Expression)
(define-fun stamped ((w Response) (n Stamp)) Parameter
  (measure (or (is-holder w) (is-caused n)) (version n) (version n) idle true 0 false (is-well-made w)))
(define-fun variable ((x Variable)) Parameter
  (measure false 0 0 idle true 0 (= x watched-variable) true))
(define-fun parameter ((p Parameter)) Expression (provided (is-code p) p))

; p(p...)
(define-sort Parameters () Expression)
(define-fun no-parameters () Parameters (stamped stop zero))
(define-fun parameters ((p Parameter) (ps Parameters)) Parameters (parallel (parameter p) (parameter ps)))
(define-fun listed ((ps Parameters)) Expression (parameter ps))
(define-fun application ((p Parameter) (ps Parameters)) Expression (parameters p ps))

; k?
(define-fun handle ((c Handle)) Expression (measure false 0 0 (at-level (P c)) true 0 false true))

; f >x> g,  f <x< g,  f ; g
(define-fun otherwise ((f Expression) (g Expression)) Expression (parallel f (provided (is-code g) g)))
(define-fun sequential ((f Expression) (x Variable) (g Expression)) Expression
  (otherwise f (binding (only x) g)))
(define-fun pruning ((f Expression) (x Variable) (g Expression)) Expression
  (parallel (binding (only x) f) g))

; f^n. Its causes reach into the transactions that run in f, where its version does not.
(define-fun versioned ((f Expression) (n Stamp)) Expression
  (measure (or (carries f) (is-caused n))
           (ite (is-caused n) (version n) (greater (lowest f) (version n)))
           (greater (highest f) (version n))
           (home f) (entered f) (runs f) (is-open f)
           (and (is-ok f) (=> (is-caused n) (entered f)))))

; D is def y(x...) = g. A group of functions has several names, and their bodies side by side.
(declare-datatypes ((Definition 0))
  (((definition (names Variables) (formals Variables) (body Expression)))))
(define-fun code ((D Definition)) Expression
  (provided (is-bare (body D)) (binding (names D) (binding (formals D) (body D)))))
(define-fun has-body ((D Definition) (g Expression) (others Expression)) Bool
  (= (body D) (parallel g others)))
; D as a value, and D^n # f
(define-fun closure ((D Definition)) Response
  (response (carries (code D)) (and (is-ok (code D)) (not (is-open (code D))))))
(define-fun declaration ((D Definition) (n Stamp) (f Expression)) Expression
  (parallel (versioned (code D) n) (binding (names D) f)))

; atomic f g
(define-fun atomic ((f Expression) (g Expression)) Expression
  (otherwise (provided (is-bare f) f) g))

; trans t f (h, g). The body keeps the invariant at its own level, and owes nothing.
(define-fun trans-at ((E Environment) (t Transaction) (f Expression) (h Expression) (g Expression))
  Expression
  (otherwise
    (measure false 0 0 (at-level (parent-of t))
             (and (is-ready E t) (<= (floor-of E t) 0) (entered f))
             (+ (runs f) (ite (is-watched t) 1 0))
             false
             (and (is-under-parent t)
                  (is-whole-at E f t) (not (is-open f))
                  (is-bare h) (=> (carries h) (is-ready E t)) (not (is-open h))))
    g))
(define-fun trans ((t Transaction) (f Expression) (h Expression) (g Expression)) Expression
  (trans-at at t f h g))

; ---- Side conditions ----

(define-fun is-closed ((f Expression)) Bool (not (is-open f)))
(define-fun is-not-free ((x Variable) (f Expression)) Bool (=> (= x watched-variable) (is-closed f)))

