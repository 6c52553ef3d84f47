; flags: --check-models
; Even though nothing uses it.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec f ((n Nat)) Nat (succ (f n)))
(check-sat)
