; The two lambdas are the same function, so sat would be wrong.
(define-fun-rec loop ((f (-> Int Int))) Bool (loop f))
(assert (distinct (loop (lambda ((x Int)) (+ x x))) (loop (lambda ((x Int)) (* 2 x)))))
(check-sat)
