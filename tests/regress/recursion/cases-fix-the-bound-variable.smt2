; flags: --check-models
; A player takes one or two; the smallest heap that loses, but for the empty one, is three.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec wins ((n Nat)) Bool
  (exists ((m Nat)) (and (or (= n (succ m)) (= n (succ (succ m)))) (not (wins m)))))
(declare-const n Nat)
(assert (and (distinct n zero) (not (wins n))))
(assert (forall ((m Nat)) (distinct n (succ (succ (succ (succ m)))))))
(check-sat)
(get-value (n))
