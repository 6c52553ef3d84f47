; Constants come in the order in which they were declared.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const a Nat)
(declare-const b Nat)
(declare-const c Nat)
(push 1)
(assert (and (= c zero) (exists ((n Nat)) (= a (succ n))) (= b (succ zero))))
(get-solved-form)
(pop 1)
