; flags: --engine=simplify --selector-semantics=default-values --check-models
; pred(zero) is zero.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(push 1)
(assert (forall ((x Nat)) (= (= (pred x) x) (= x zero))))
(check-sat)
(pop 1)
(push 1)
(assert (forall ((x Nat) (y Nat)) (=> (= (pred x) (pred y)) (= x y))))
(check-sat)
(pop 1)
