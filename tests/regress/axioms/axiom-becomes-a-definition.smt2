; flags: --check-models
; The model has to give the function at every point.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun twice-more (Nat) Nat)
(assert (forall ((n Nat)) (= (twice-more n) (succ (succ n)))))
(declare-const k Nat)
(assert (= (twice-more k) (succ (succ (succ zero)))))
(check-sat)
(get-value (k (twice-more zero)))
