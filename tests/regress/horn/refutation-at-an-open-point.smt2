; Whatever (head nil) is, one query fires. The counter keeps the Horn engine busy for ever.
(set-logic HORN)
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-fun grown (List Int) Bool)
(assert (grown nil 0))
(assert (forall ((l List) (n Int)) (=> (grown l n) (grown (cons n l) (+ n 1)))))
(assert (forall ((l List) (n Int)) (=> (and (grown l n) (> (head l) n)) false)))
(assert (forall ((l List) (n Int)) (=> (and (grown l n) (<= (head l) 0) (= l nil)) false)))
(check-sat)
