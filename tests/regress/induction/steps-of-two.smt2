; flags: --check-models
; The hypothesis is needed two levels down.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun p (Nat) Bool)
(assert (forall ((n Nat)) (=> (p n) (p (succ (succ n))))))
(assert (and (p zero) (not (forall ((n Nat)) (p n)))))
(push 1)
(assert (p (succ zero)))
(check-sat)
(pop 1)
(assert (forall ((n Nat)) (= (p (succ n)) (not (p n)))))
(check-sat)
