; flags: --check-models
; Ackermann's function terminates.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec ack ((m Nat) (n Nat)) Nat
  (match m ((zero (succ n))
            ((succ k) (match n ((zero (ack k (succ zero))) ((succ l) (ack k (ack m l)))))))))
(declare-const x Nat)
(assert (= (ack (succ zero) x) (succ (succ (succ zero)))))
(check-sat)
(get-value (x))
