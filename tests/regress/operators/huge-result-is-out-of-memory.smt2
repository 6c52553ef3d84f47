; flags: --memory=20
(define-fun square ((n Int)) Int (* n n))
(define-fun eight ((n Int)) Int (square (square (square (square (square (square (square (square n)))))))))
(declare-const n Int)
(assert (= n 3))
(assert (> (eight (eight (eight (eight (eight n))))) 0))
(check-sat)
(get-info :reason-unknown)
