; flags: --check-models
(declare-codatatype Stream ((cons (head Bool) (tail Stream))))
(declare-datatype List ((nil) (link (first Stream) (rest List))))
(declare-const l List)
(assert (not (fin l)))
(check-sat)
(assert (= l (link (first l) l)))
(check-sat)
