; flags: --tick-limit=3000000
; With a hypothesis for n - 1 at every n, this would be proved.
(define-fun-rec f ((n Int)) Int (f (- n 1)))
(assert (not (forall ((n Int)) (= (f n) 0))))
(check-sat)
