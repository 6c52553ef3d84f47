; flags: --engine=unroll --check-models
(declare-datatype Item ((a) (b) (c)))
(declare-datatype List ((nil) (cons (head Item) (tail List))))
(declare-const x List)
(declare-const y List)
(assert (or (= x (cons a y)) (= x (cons b x))))
(assert (= y (cons c x)))
(check-sat)
