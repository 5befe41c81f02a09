; The contract: all that the environment needs of a program.

(define-fun finished ((E Environment) (L Path) (x Event)) Bool
  (and (has E x) (or (= (P x) L) (ended E L (P x)))))

; At the level L, x has finished, and is early enough for an event at U of version n.
(define-fun is-behind ((E Environment) (L Path) (x Event) (U Path) (n Int)) Bool
  (and (prefix L U)
       (finished E L x)
       (ite (= L U) (<= (lifted-version L x) n) (< (lifted-version L x) (init-version L U)))))

; 1. Only running paths call, are processed, commit or abort.
(define-fun is-running ((U Path)) Bool
  (forall ((L Path)) (=> (above L U) (and (begun now L U) (not (ended now L U))))))

; 2. A call's version is at most the latest initial version at its level.
(define-fun is-under-ceiling ((k Event)) Bool (<= (V k) (latest now (P k))))

; 3. Each cause of a call has finished at a level that encloses the call.
; 4. If that is the call's own level, the cause's lifted version is at most the call's.
; 5. Otherwise it is below the initial version of the child that holds the call.
(define-fun may-cause ((x Event) (k Event)) Bool
  (exists ((L Path)) (is-behind now L x (P k) (V k))))

; 6. If a call mentions a resource, its creation is such a cause, and is in that level's image.
;    If it mentions a function, that is closed and has no versions.
(define-fun is-in-scope ((k Event)) Bool
  (and (=> (mentions k)
           (exists ((L Path)) (and (image now L creation) (is-behind now L creation (P k) (V k)))))
       (is-sound-event k)))

