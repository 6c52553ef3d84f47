; flags: --check-models
; No term in the problem would suggest the instance.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Lst ((nil) (cons (hd Nat) (tl Lst))))
(declare-fun p (Nat Lst) Bool)
(declare-const l Lst)
(assert (forall ((x Nat) (xs Lst)) (=> (= l (cons x xs)) (and (p x xs) (not (p x xs))))))
(check-sat)
(get-value (l))
(assert (distinct l nil))
(check-sat)
