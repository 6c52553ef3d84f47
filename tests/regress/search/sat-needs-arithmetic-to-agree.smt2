; flags: --check-models
(declare-datatype Box ((box (content Int))))
(declare-const a Box)
(assert (< 41 (content a)))
(check-sat)
(assert (= a (box 7)))
(check-sat)
