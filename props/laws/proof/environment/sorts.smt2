; Nothing bounds these.
(declare-sort Path 0)
(declare-sort Event 0)
(declare-sort Resource 0)
(declare-sort State 0)

; 7.7. Every state_R keeps the states that rank highest.
(declare-fun rank (State) Int)
(declare-fun legal (State) Bool)
(declare-fun reachable (State State) Bool)

