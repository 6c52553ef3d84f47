; flags: --check-models
; The client has skolemised the goal itself.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun plus (Nat Nat) Nat)
(assert (forall ((n Nat)) (= (plus zero n) n)))
(assert (forall ((m Nat) (n Nat)) (= (plus (succ m) n) (succ (plus m n)))))
(declare-const k Nat)
(assert (distinct (plus k zero) k))
(check-sat)
