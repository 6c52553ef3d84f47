; No number is neither zero nor a successor.
(set-logic ALL)
(set-info :status unsat)
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const n Nat)
(assert (distinct n zero))
(assert (forall ((m Nat)) (distinct n (succ m))))
(check-sat)
