(declare-codatatype Conat ((zero) (succ (pred Conat))))
(declare-const c Conat)
(get-qe (exists ((x Conat)) (and (= c (succ x)) (distinct x zero))))
(get-qe (forall ((x Conat)) (=> (= x (succ x)) (distinct x c))))
