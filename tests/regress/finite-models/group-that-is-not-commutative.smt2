; flags: --check-models
; The smallest one has six elements.
(declare-sort U 0)
(declare-fun times (U U) U)
(declare-fun inverse (U) U)
(declare-const one U)
(assert (forall ((x U) (y U) (z U)) (= (times x (times y z)) (times (times x y) z))))
(assert (forall ((x U)) (and (= (times one x) x) (= (times (inverse x) x) one))))
(assert (exists ((x U) (y U)) (distinct (times x y) (times y x))))
(check-sat)
