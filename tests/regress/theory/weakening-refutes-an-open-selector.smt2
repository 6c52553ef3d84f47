; flags: --check-models --engine=simplify
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Expr ((num (value Nat)) (var (index Nat))))
(assert (forall ((e Expr)) (= (value e) zero)))
(check-sat)
