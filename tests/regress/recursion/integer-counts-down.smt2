; flags: --check-models
; The argument falls towards a bound.
(define-fun-rec factorial ((n Int)) Int (ite (<= n 0) 1 (* n (factorial (- n 1)))))
(declare-const k Int)
(assert (= k 20))
(push 1)
(assert (= (factorial k) 2432902008176640000))
(check-sat)
(pop 1)
(push 1)
(assert (= (factorial k) 7))
(check-sat)
(pop 1)
