; flags: --tick-limit=20000000
(define-fun-rec bits ((n Int)) Int (ite (<= n 0) 0 (+ 1 (bits (div n 2)))))
(assert (not (forall ((n Int)) (< (bits n) 4))))
(check-sat)
