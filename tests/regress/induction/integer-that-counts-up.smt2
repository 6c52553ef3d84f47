; flags: --tick-limit=20000000
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(define-fun-rec length ((l List)) Int (ite (= l nil) 0 (+ 1 (length (tail l)))))
(define-fun-rec range ((a Int) (b Int)) List (ite (>= a b) nil (cons a (range (+ a 1) b))))
(assert (not (forall ((a Int) (b Int)) (=> (<= a b) (= (length (range a b)) (- b a))))))
(check-sat)
