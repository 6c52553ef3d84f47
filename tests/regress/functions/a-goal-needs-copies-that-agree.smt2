; The two lambdas are the same function, so sat would be wrong for the second goal.
(define-fun-rec loop ((f (-> Int Int)) (n Int)) Int (loop f (+ n 1)))
(define-fun-rec sum ((f (-> Int Int)) (l (List Int))) Int (ite (is-nil l) 0 (+ (f (head l)) (sum f (tail l)))))
(prove (forall ((l (List Int))) (= (sum (lambda ((x Int)) x) l) (sum (lambda ((x Int)) (* 2 x)) l))))
(prove (= (loop (lambda ((x Int)) (+ x x)) 0) (loop (lambda ((x Int)) (* 2 x)) 0)))
