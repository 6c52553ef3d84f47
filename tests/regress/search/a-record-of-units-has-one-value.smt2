; flags: --check-models
(declare-datatype Unit ((unit)))
(declare-datatype Two ((two (left Unit) (right Unit))))
(declare-fun f (Two) Int) (declare-const a Two) (declare-const b Two)
(assert (distinct (f a) (f b)))
(check-sat)
