; flags: --check-models --engine=simplify
(declare-const n Int)
(assert (< n n))
(assert (= (+ n 1) n))
(check-sat)
