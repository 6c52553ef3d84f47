; flags: --dump-trees
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const a Nat)
(assert (forall ((n Nat)) (distinct a (succ n))))
(check-sat)
