; flags: --check-models
; The calls under the binder have constructors for arguments, and are evaluated there.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec sum ((a Nat) (b Nat) (c Nat)) Bool
  (match a ((zero (= b c)) ((succ m) (exists ((e Nat)) (and (sum m b e) (= c (succ e))))))))
(define-fun-rec product ((a Nat) (b Nat) (c Nat)) Bool
  (match a ((zero (= c zero)) ((succ m) (exists ((e Nat)) (and (product m b e) (sum b e c)))))))
(define-fun two () Nat (succ (succ zero)))
(assert (not (product two (succ zero) (succ zero))))
(check-sat)
(assert (not (product two (succ zero) two)))
(check-sat)
