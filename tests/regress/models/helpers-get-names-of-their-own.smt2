; The solution needs the solver's function for sizes, whose usual name a selector has.
(set-logic HORN)
(declare-datatype Shelf ((bare) (box (size Bool) (rest Shelf))))
(declare-fun holds (Shelf Int) Bool)
(assert (holds bare 0))
(assert (forall ((s Shelf) (n Int) (b Bool)) (=> (holds s n) (holds (box b s) (+ n 1)))))
(assert (forall ((s Shelf) (n Int) (m Int)) (=> (and (holds s n) (holds s m)) (= n m))))
(check-sat)
(get-model)
