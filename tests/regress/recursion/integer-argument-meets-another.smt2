; flags: --tick-limit=20000000
; It ends because the distance to the other argument shrinks.
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(define-fun-rec length ((l List)) Int (ite (= l nil) 0 (+ 1 (length (tail l)))))
(define-fun-rec range ((a Int) (b Int)) List (ite (>= a b) nil (cons a (range (+ a 1) b))))
(assert (not (forall ((a Int)) (distinct (length (range a 9)) 4))))
(check-sat)
