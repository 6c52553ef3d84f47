; flags: --check-models
; Read as a definition, the first axiom would keep the second from being checked.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun f (Nat) Nat)
(assert (forall ((n Nat)) (= (f (succ n)) (f n))))
(assert (forall ((n Nat)) (distinct (f n) zero)))
(check-sat)
