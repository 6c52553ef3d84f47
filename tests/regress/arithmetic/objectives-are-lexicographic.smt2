; flags: --check-models
(declare-const x Int)
(declare-const y Int)
(assert (and (<= 0 x) (<= 0 y) (<= (+ (* 2 x) (* 3 y)) 1000000007)))
(maximize y)
(maximize (+ x 1))
(check-sat)
(get-objectives)
(get-value (x y))
