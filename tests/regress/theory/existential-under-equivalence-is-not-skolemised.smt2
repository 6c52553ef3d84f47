; flags: --check-models
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const a Nat)
(declare-const p Bool)
(assert (= p (exists ((n Nat)) (= a (succ n)))))
(assert (not p))
(assert (distinct a zero))
(check-sat)
