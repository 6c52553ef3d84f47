; flags: --check-models
; Needs one induction.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Lst ((nil) (cons (hd Nat) (tl Lst))))
(define-fun-rec append ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons x rest) (cons x (append rest ys))))))
(assert (not (forall ((xs Lst)) (= (append xs nil) xs))))
(check-sat)
