; flags: --check-models
(declare-datatype List ((nil) (cons (head Bool) (tail List))))
(declare-fun f (List) List)
(assert (forall ((b Bool) (l List)) (= (f (cons b l)) (f (cons true nil)))))
(assert (= (f (cons false nil)) (cons false nil)))
(check-sat)
(get-value ((f (cons false nil)) (f (cons true (cons true nil)))))
