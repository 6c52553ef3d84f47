; flags: --check-models
; The lemma is found by testing small terms.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Lst ((nil) (cons (hd Nat) (tl Lst))))
(define-fun-rec append ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons x rest) (cons x (append rest ys))))))
(define-fun-rec reverse ((xs Lst)) Lst
  (match xs ((nil nil) ((cons x rest) (append (reverse rest) (cons x nil))))))
(assert (not (forall ((xs Lst)) (= (reverse (reverse xs)) xs))))
(check-sat)
