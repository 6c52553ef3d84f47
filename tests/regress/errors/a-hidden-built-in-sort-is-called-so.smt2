; status: 1
; stdin
(declare-sort Int 0)
(declare-fun f (Int) Bool)
(assert (f 1))
(declare-datatype Never (par (A) ((never (again (Never (List A)))))))
(assert ((_ f ()) 1))
(declare-fun g (par (A) (A)))
(assert (@ true false))
