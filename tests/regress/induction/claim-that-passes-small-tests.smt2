; flags: --check-models
; The claim fails only on numbers that are larger than any that testing draws.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec less ((m Nat) (n Nat)) Bool
  (and (distinct n zero) (or (= m zero) (less (pred m) (pred n)))))
(define-fun four ((n Nat)) Nat (succ (succ (succ (succ n)))))
(assert (not (forall ((n Nat)) (less n (four (four (four zero)))))))
(check-sat)
