; flags: --check-models
; The step is only known up to the constant.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun p (Nat) Bool)
(declare-const k Nat)
(assert (p zero))
(assert (forall ((n Nat)) (=> (and (p n) (distinct (succ n) k)) (p (succ n)))))
(assert (not (p k)))
(check-sat)
