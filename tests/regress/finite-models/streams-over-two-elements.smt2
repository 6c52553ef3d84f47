; flags: --check-models
; Once the sort has a size, simplify decides the alternation over streams.
(declare-sort U 0)
(declare-codatatypes ((Stream 0)) (((emit (item U) (more Stream)))))
(assert (forall ((x U) (y U) (z U)) (not (distinct x y z))))
(assert (forall ((s Stream)) (exists ((t Stream)) (and (= (more t) s) (distinct (item t) (item s))))))
(check-sat)
