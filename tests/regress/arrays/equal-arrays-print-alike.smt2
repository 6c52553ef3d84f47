; flags: --check-models
(declare-const a (Array Bool Int))
(declare-const b (Array Int Int))
(assert (= a (store (store ((as const (Array Bool Int)) 0) true 1) false 1)))
(assert (= b (store (store (store ((as const (Array Int Int)) 0) 3 4) 7 0) (- 1) 5)))
(check-sat)
(get-value (a b))
