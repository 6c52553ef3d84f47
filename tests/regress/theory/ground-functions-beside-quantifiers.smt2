; flags: --check-models
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun f (Nat) Nat)
(declare-const a Nat)
(assert (forall ((n Nat)) (distinct (f a) (succ n))))
(assert (forall ((n Nat)) (distinct a (succ n))))
(check-sat)
(assert (distinct (f zero) zero))
(check-sat)
