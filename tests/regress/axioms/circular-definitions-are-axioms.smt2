; flags: --check-models
; Each equation alone would be a definition.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun f (Nat) Nat)
(declare-fun g (Nat) Nat)
(assert (forall ((n Nat)) (= (f n) (succ (g n)))))
(assert (forall ((n Nat)) (= (g n) (succ (f n)))))
(check-sat)
