; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec up ((n Int)) Stream (emit n (up (+ n 1))))
(define-fun-rec nearly ((n Int)) Stream (emit (ite (= n 50) 0 n) (nearly (+ n 1))))
(assert (not (= (up 0) (nearly 0))))
(check-sat)
