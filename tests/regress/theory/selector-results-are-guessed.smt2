; flags: --check-models --engine=simplify
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Expr ((num (value Nat)) (var (index Nat))))
(assert (= (value (var zero)) zero))
(assert (forall ((n Nat)) (= (value (var (succ n))) (succ zero))))
(assert (forall ((e Expr)) (=> ((_ is var) e) (distinct (value e) (succ (succ zero))))))
(check-sat)
(get-value ((value (var zero)) (value (var (succ (succ zero))))))
