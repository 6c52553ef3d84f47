; flags: --check-models --tick-limit=20000000
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(define-fun-rec length ((l List)) Int (ite (= l nil) 0 (+ 1 (length (tail l)))))
(define-fun-rec zigzag ((l List)) Bool
  (or (= l nil) (= (tail l) nil) (and (distinct (head l) (head (tail l))) (zigzag (tail l)))))
(assert (not (forall ((l List)) (=> (zigzag l) (< (length l) 30)))))
(check-sat)
