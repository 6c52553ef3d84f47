; flags: --check-models
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-const a List)
(declare-const b List)
(assert (and ((_ is cons) a) (> (head a) 5) (< (head b) 3)))
(check-sat)
(check-sat-assuming ((= a b)))
