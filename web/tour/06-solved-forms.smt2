; Solved forms
; A model is one solution, and a solved form describes all of them, as cases that can be read off.
; The Solved form button gives the same for any script.
; Verdicts:

(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype List
  ((nil) (cons (head Nat) (tail List))))
(declare-const xs List)
(declare-const n Nat)

; xs has fewer than two elements,
(assert (forall ((x Nat) (y Nat) (rest List))
  (distinct xs (cons x (cons y rest)))))
(get-solved-form)

; and is not the list of just n.
(assert (distinct xs (cons n nil)))
(get-solved-form)
