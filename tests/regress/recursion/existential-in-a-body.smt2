; flags: --check-models
; Each unfolding needs a witness of its own.
(declare-sort U 0)
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun edge (U U) Bool)
(define-fun-rec path ((n Nat) (x U) (y U)) Bool
  (match n ((zero (= x y)) ((succ m) (exists ((z U)) (and (edge x z) (path m z y)))))))
(declare-const a U)
(declare-const b U)
(assert (path (succ (succ zero)) a b))
(check-sat)
(assert (forall ((x U) (y U)) (=> (edge x y) (and (= x a) (distinct y a)))))
(check-sat)
