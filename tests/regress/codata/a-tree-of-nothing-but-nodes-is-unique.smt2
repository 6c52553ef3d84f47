; flags: --check-models
(declare-codatatype T ((node (left T) (right T))))
(declare-const x T) (declare-const y T)
(assert (distinct x y))
(check-sat)
