; Any function solves this definition, but no call of it can be evaluated.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec spin ((n Nat)) Nat (spin zero))
(assert (forall ((n Nat)) (distinct (spin n) zero)))
(check-sat)
