; flags: --check-models
(declare-const x Int)
(declare-const y Real)
(assert (< 0 y x 10))
(maximize y)
(minimize x)
(check-sat)
(get-objectives)
