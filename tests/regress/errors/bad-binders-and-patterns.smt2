; status: 1
; stdin
(declare-datatype Nat ((zero) (succ (pred Nat))))
(assert (let ((a true) (a false)) a))
(assert (forall ((n Nat)) (! (= n zero) :named open)))
(assert (match zero ((zero true))))
(assert (match zero (((succ a b) true) (zero true))))
(assert (match zero ((zero true) ((succ n) n))))
(assert (match 1 ((n true))))
(assert (letrec ((n Nat (succ n))) (= n n)))
(assert (letrec ((n Nat (succ (pred n)))) true))
