; The standard leaves (pred zero) open. Under default values it is zero, and this is unsat.
(set-logic QF_DT)
(set-info :status sat)
(declare-datatype Nat ((zero) (succ (pred Nat))))
(assert (= (pred zero) (succ zero)))
(check-sat)
