; flags: --check-models
; The recursive call is on a list that is no subtree, but is known to be shorter.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype List ((nil) (cons (head Nat) (tail List))))
(define-fun-rec without ((n Nat) (l List)) List
  (match l ((nil nil) ((cons m rest) (ite (= m n) (without n rest) (cons m (without n rest)))))))
(define-fun-rec unique ((l List)) List
  (match l ((nil nil) ((cons n rest) (cons n (unique (without n rest)))))))
(declare-const l List)
(assert (distinct (unique l) l))
(check-sat)
