; status: 1
(declare-datatype Nat ((zero) (succ (pred Nat))))
(check-sat)
(assert (= zero (succ true)))
(check-sat)
