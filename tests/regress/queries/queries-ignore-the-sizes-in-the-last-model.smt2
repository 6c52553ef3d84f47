; The model has one element of U, but the answers must hold for every size.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(assert (forall ((x U) (y U)) (= x y)))
(check-sat)
(get-qe (exists ((p Bool)) (and p (distinct a b))))
(get-value ((= a b) (exists ((x U)) (distinct x a))))
