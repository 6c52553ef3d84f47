; flags: --check-models
; The functions differ from their defaults at infinitely many points.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun p (Nat) Bool)
(declare-fun q (Nat) Bool)
(declare-fun f (Nat) Nat)
(assert (forall ((n Nat)) (or (p n) (q (f n)))))
(assert (forall ((n Nat)) (=> (distinct n zero) (not (p n)))))
(assert (not (q zero)))
(check-sat)
