; flags: --check-models
(declare-fun f ((Array Int Int)) Int)
(declare-const a (Array Int Int))
(declare-const i Int)
(declare-const v Int)
(assert (= v (select a i)))
(assert (distinct (f a) (f (store a i v))))
(check-sat)
