; flags: --check-models
; On the other constructor, the selector has to be a function of the field.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Either ((left (from-left Nat)) (right (from-right Nat))))
(assert (forall ((e Either)) (=> ((_ is left) e) (= (from-right e) (succ (from-left e))))))
(check-sat)
