; flags: --check-models
; Both equations speak of (f zero zero).
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun f (Nat Nat) Nat)
(assert (forall ((n Nat)) (= (f zero n) n)))
(push 1)
(assert (forall ((n Nat)) (= (f n zero) n)))
(check-sat)
(pop 1)
(push 1)
(assert (forall ((n Nat)) (= (f n zero) (succ n))))
(check-sat)
(pop 1)
