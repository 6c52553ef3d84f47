; flags: --tick-limit=60000000
; The recursion is on halves, so the induction is on the size.
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(define-fun-rec length ((l List)) Int (ite (= l nil) 0 (+ 1 (length (tail l)))))
(define-fun-rec take ((n Int) (l List)) List
  (ite (or (<= n 0) (= l nil)) nil (cons (head l) (take (- n 1) (tail l)))))
(define-fun-rec drop ((n Int) (l List)) List
  (ite (or (<= n 0) (= l nil)) l (drop (- n 1) (tail l))))
(define-fun-rec count ((x Int) (l List)) Int
  (ite (= l nil) 0 (+ (ite (= x (head l)) 1 0) (count x (tail l)))))
(define-fun-rec merge ((l List) (k List)) List
  (ite (= l nil) k (ite (= k nil) l
    (ite (<= (head l) (head k)) (cons (head l) (merge (tail l) k)) (cons (head k) (merge l (tail k)))))))
(define-fun-rec msort ((l List)) List
  (ite (= l nil) l (ite (= (tail l) nil) l
    (let ((half (div (length l) 2))) (merge (msort (take half l)) (msort (drop half l)))))))
(assert (not (forall ((x Int) (l List)) (= (count x (msort l)) (count x l)))))
(check-sat)
