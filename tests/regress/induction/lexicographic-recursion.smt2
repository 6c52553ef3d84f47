; flags: --tick-limit=20000000
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec ack ((m Nat) (n Nat)) Nat
  (ite (= m zero) (succ n) (ack (pred m) (ite (= n zero) (succ zero) (ack m (pred n))))))
(assert (not (forall ((m Nat) (n Nat)) (distinct (ack m n) zero))))
(check-sat)
