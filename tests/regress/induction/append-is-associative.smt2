; flags: --check-models
; The induction is on the first variable.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Lst ((nil) (cons (hd Nat) (tl Lst))))
(define-fun-rec append ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons x rest) (cons x (append rest ys))))))
(assert (not (forall ((zs Lst) (ys Lst) (xs Lst))
  (= (append (append xs ys) zs) (append xs (append ys zs))))))
(check-sat)
