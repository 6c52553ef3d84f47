; flags: --timeout=100
; The definition has no solution, and no finite unfolding shows that.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec f ((n Nat)) Nat (succ (f (succ n))))
(check-sat)
