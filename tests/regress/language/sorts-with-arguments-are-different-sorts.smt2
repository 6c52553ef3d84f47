; status: 1
; stdin
(declare-sort Set 1)
(declare-const a (Set Int))
(declare-const b (Set Int))
(declare-const c (Set Bool))
(assert (distinct a b))
(assert (= a c))
(check-sat)
