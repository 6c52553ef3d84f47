; flags: --check-models
; Running append backwards.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Lst ((nil) (cons (hd Nat) (tl Lst))))
(define-fun-rec append ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons x rest) (cons x (append rest ys))))))
(declare-const front Lst)
(assert (= (append front (cons zero nil)) (cons (succ zero) (cons zero (cons zero nil)))))
(check-sat)
(get-value (front))
