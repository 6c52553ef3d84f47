; flags: --tick-limit=20000000
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec add ((a Nat) (b Nat)) Nat (ite (= a zero) b (add (pred a) (succ b))))
(define-fun-rec mul ((a Nat) (b Nat)) Nat (ite (= b zero) zero (add (mul a (pred b)) a)))
(assert (not (forall ((a Nat) (b Nat))
  (= (mul (add a b) (add a b)) (add (mul a (add a (add b b))) (mul b b))))))
(check-sat)
