; flags: --check-models
(declare-const p Int)
(declare-const q Int)
(assert (and (< 1 p q) (= (* p q) 221)))
(check-sat)
(get-value (p q))
