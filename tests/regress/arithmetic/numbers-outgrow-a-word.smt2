; flags: --check-models
(declare-const x Int)
(declare-const y Int)
(assert (= (* 18446744073709551617 x) (+ (* 18446744073709551615 y) 2)))
(assert (< 0 x 18446744073709551615))
(check-sat)
(get-value (x y))
