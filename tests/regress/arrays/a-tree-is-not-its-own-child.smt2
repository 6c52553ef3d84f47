; flags: --check-models
(declare-datatype Tree ((leaf) (node (children (Array Int Tree)))))
(declare-const t Tree)
(declare-const a (Array Int Tree))
(check-sat-assuming ((= t (node (store a 1 t)))))
(check-sat-assuming ((= t (node (store ((as const (Array Int Tree)) t) 1 leaf)))))
(check-sat-assuming ((= t (node (store a 1 leaf))) (= (select a 1) t)))
