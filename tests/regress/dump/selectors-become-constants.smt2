; flags: --dump-trees
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const a Nat)
(declare-const b Nat)
(assert (distinct (pred a) (pred b)))
(check-sat)
