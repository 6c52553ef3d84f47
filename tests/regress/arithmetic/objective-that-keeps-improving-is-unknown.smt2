; flags: --tick-limit=3000000
(declare-const x Int)
(declare-const y Int)
(assert (= x (* y y)))
(maximize x)
(check-sat)
