; The helper restores what the selector took, so the definition has no solution.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec next ((n Nat)) Nat (match n ((zero (succ zero)) ((succ m) (succ (next m))))))
(define-fun-rec f ((n Nat)) Nat (match n ((zero zero) ((succ m) (succ (f (next m)))))))
(check-sat)
