; flags: --check-models
; (pred zero) may be zero, and then the definition has no solution.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec f ((n Nat)) Nat (succ (f (pred n))))
(assert (= (pred zero) zero))
(check-sat)
