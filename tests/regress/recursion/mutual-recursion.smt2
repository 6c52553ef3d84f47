; flags: --check-models
; Even and odd.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-funs-rec ((even ((n Nat)) Bool) (odd ((n Nat)) Bool))
  ((match n ((zero true) ((succ m) (odd m)))) (match n ((zero false) ((succ m) (even m))))))
(declare-const k Nat)
(push 1)
(assert (and (odd k) (distinct k (succ zero))))
(check-sat)
(pop 1)
(push 1)
(assert (and (even k) (= k (succ (succ (succ zero))))))
(check-sat)
(pop 1)
