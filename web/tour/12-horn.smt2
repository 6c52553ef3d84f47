; Horn clauses
; A program's behaviour can be written as Horn clauses, and its property as one more. `sat` means that
; the property holds, and the model is an invariant that proves it. Here no list has a negative
; length. After `unsat`, a derivation shows how the property fails.
; Verdicts: sat unsat

(set-logic HORN)
(declare-datatype List
  ((nil) (cons (head Int) (tail List))))
(declare-fun length (List Int) Bool)

(assert (length nil 0))
(assert (forall ((x Int) (xs List) (n Int))
  (=> (length xs n) (length (cons x xs) (+ n 1)))))

(assert (forall ((xs List) (n Int))
  (=> (and (length xs n) (< n 0)) false)))
(check-sat)
(get-model)

; A false property: no list has length 2.
(assert (forall ((xs List))
  (=> (length xs 2) false)))
(check-sat)
(set-option :model-format graphviz)
(get-derivation)
