; flags: --tick-limit=20000000
(define-fun-rec triangle ((n Int)) Int (ite (<= n 0) 0 (+ n (triangle (- n 1)))))
(assert (not (forall ((n Int)) (=> (>= n 0) (= (* 2 (triangle n)) (* n (+ n 1)))))))
(check-sat)
