; flags: --check-models
; Each claim gets an induction of its own.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Lst ((nil) (cons (hd Nat) (tl Lst))))
(define-fun-rec append ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons x rest) (cons x (append rest ys))))))
(declare-fun plus (Nat Nat) Nat)
(assert (forall ((n Nat)) (= (plus zero n) n)))
(assert (forall ((m Nat) (n Nat)) (= (plus (succ m) n) (succ (plus m n)))))
(assert (not (and (forall ((xs Lst)) (= (append xs nil) xs))
                  (forall ((n Nat)) (= (plus n zero) n)))))
(check-sat)
