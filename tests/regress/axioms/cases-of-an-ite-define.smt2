; flags: --check-models
; The equations are the branches of an ite, and still make a definition.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun even (Nat) Bool)
(assert (forall ((n Nat)) (ite (= n zero) (even n) (xor (even n) (even (pred n))))))
(declare-const n Nat)
(assert (and (even n) (distinct n zero)))
(check-sat)
