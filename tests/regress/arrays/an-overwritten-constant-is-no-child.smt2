; flags: --check-models
(declare-datatype Tree ((leaf) (node (children (Array Bool Tree)))))
(declare-const t Tree)
(declare-const i Bool)
(declare-const j Bool)
(assert (= t (node (store (store ((as const (Array Bool Tree)) t) i leaf) j leaf))))
(check-sat)
