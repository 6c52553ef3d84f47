; flags: --check-models
; The infinite number is its own predecessor.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-codatatypes ((Conat 0)) (((stop) (step (after Conat)))))
(define-fun-rec count ((c Conat)) Nat (match c ((stop zero) ((step d) (succ (count d))))))
(check-sat)
