; flags: --check-models
(declare-datatype Box ((box (content Bool) (rest Int))))
(declare-const a Box) (declare-const b Box) (declare-const c Box)
(assert (distinct a b c))
(check-sat)
(assert (= (rest a) (rest b) (rest c)))
(check-sat)
