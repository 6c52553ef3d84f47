; flags: --check-models
; Needs lemmas, or an induction inside the induction.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun plus (Nat Nat) Nat)
(assert (forall ((n Nat)) (= (plus zero n) n)))
(assert (forall ((m Nat) (n Nat)) (= (plus (succ m) n) (succ (plus m n)))))
(assert (not (forall ((m Nat) (n Nat)) (= (plus m n) (plus n m)))))
(check-sat)
