; flags: --check-models
; Nothing is said of (last nil).
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Lst ((nil) (cons (hd Nat) (tl Lst))))
(declare-fun last (Lst) Nat)
(assert (forall ((x Nat) (xs Lst)) (= (last (cons x xs)) (ite (= xs nil) x (last xs)))))
(assert (= (succ zero) (succ (last (cons zero nil)))))
(declare-const l Lst)
(assert (and (= l nil) (= (last l) (succ (succ zero)))))
(check-sat)
(get-value ((last nil)))
