; flags: --check-models --engine=simplify
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Expr ((num (value Nat)) (var (index Nat))))
; Satisfiable, by a choice of results that no finite table describes.
(assert (forall ((n Nat)) (= (value (var n)) (succ n))))
(check-sat)
(get-info :reason-unknown)
