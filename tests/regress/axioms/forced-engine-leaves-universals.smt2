; flags: --engine=search
; Search takes an existential, and nothing that stays quantified.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun f (Nat) Nat)
(assert (exists ((n Nat)) (= (f n) n)))
(check-sat)
(assert (forall ((n Nat)) (= (f n) zero)))
(check-sat)
