; flags: --check-models
; No constant function will do.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun wrap (Nat) Nat)
(declare-fun unwrap (Nat) Nat)
(assert (forall ((n Nat)) (= (unwrap (wrap n)) n)))
(assert (distinct (wrap zero) zero))
(check-sat)
