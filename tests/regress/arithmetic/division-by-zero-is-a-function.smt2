; flags: --check-models
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (and (= z 0) (distinct (div x z) (div y 0)) (= (mod x z) 17)))
(check-sat)
(assert (<= x y x))
(check-sat)
