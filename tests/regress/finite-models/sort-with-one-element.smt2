; flags: --check-models
; An uninterpreted sort need not be infinite.
(declare-sort U 0)
(declare-fun f (U) U)
(declare-const a U)
(assert (forall ((x U) (y U)) (= (f x) y)))
(check-sat)
(declare-const b U)
(assert (distinct a b))
(check-sat)
