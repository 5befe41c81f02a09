; What every resource's model is written in. The counts are unbounded integers.
;
; A model defines `initial`, `legal`, `rank`, `reachable`, `take`, `give`, `merge`, `keeps-items`,
; and 6.3.2's merge as `prose-succeeds` and `prose-state`.

; Two counts and a value. Values are numbered from 1, and 0 is none.
(declare-datatypes ((State 0)) (((state (taken Int) (given Int) (item Int)))))

; 7.6.1. An operation also has one of these: it leaves the state, writes one, or blocks.
(declare-datatypes ((Result 0)) (((pass) (becomes (result State)) (fail))))

(define-fun same-counts ((q State) (r State)) Bool
  (and (= (taken q) (taken r)) (= (given q) (given r))))
(define-fun no-fewer ((s State) (q State)) Bool
  (and (<= (taken s) (taken q)) (<= (given s) (given q))))
(define-fun larger ((a Int) (b Int)) Int (ite (< a b) b a))

; A channel's items are numbered from 0 as they are put. A law speaks of one arbitrary number, so
; it holds of all of them, in channels of any length.
(declare-const position Int)

