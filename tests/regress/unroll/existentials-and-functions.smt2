; flags: --engine=unroll --check-models
(declare-sort U 0)
(declare-datatype Pair ((pair (first U) (second Bool))))
(declare-fun f (Pair) U)
(declare-const u U)
(assert (exists ((p Pair) (q Pair)) (and (= (first p) u (first q)) (distinct (f p) (f q)))))
(check-sat)
(assert (= (f (pair u true)) (f (pair u false))))
(check-sat)
