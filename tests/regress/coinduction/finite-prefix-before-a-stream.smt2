; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(define-fun-rec inc ((s Stream)) Stream (emit (+ (top s) 1) (inc (below s))))
(define-fun-rec prefix ((l List) (s Stream)) Stream
  (ite (= l nil) s (emit (head l) (prefix (tail l) s))))
(define-fun-rec raise ((l List)) List (ite (= l nil) nil (cons (+ (head l) 1) (raise (tail l)))))
(assert (not (forall ((l List) (s Stream)) (= (inc (prefix l s)) (prefix (raise l) (inc s))))))
(check-sat)
