; status: 1
(define-fun larger (par (t) (((x t) (y t)) t)) (ite (<= x y) y x))
(define-fun largest (par (a b) (((x a) (y a) (z a) (tag b)) a)) (larger x (larger y z)))
(prove (= (largest 1 3 2 true) 3))
(prove (= (larger 0.5 1.5) 1.5))
(prove (par (t) (forall ((x t)) (= (larger x x) x))))
(prove (larger true false))
