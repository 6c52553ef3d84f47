; flags: --check-models
(declare-datatypes ((Tree 0) (Forest 0))
  (((node (children Forest))) ((empty) (plant (first Tree) (rest Forest)))))
(declare-const t Tree) (declare-const f Forest)
(assert (= (first (children t)) t))
(check-sat)
(assert (distinct (children t) empty))
(check-sat)
