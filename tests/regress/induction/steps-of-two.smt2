; The hypothesis is needed two levels down.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun p (Nat) Bool)
(assert (and (p zero) (p (succ zero))))
(assert (forall ((n Nat)) (=> (p n) (p (succ (succ n))))))
(assert (not (forall ((n Nat)) (p n))))
(check-sat)
