; flags: --check-models
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-sort U 0)
(declare-fun f (Nat) U) (declare-const x Nat) (declare-const y Nat)
(assert (= (succ x) (succ y)))
(assert (distinct (f (succ (succ x))) (f (succ (succ y)))))
(check-sat)
