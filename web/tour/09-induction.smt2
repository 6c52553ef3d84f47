; Induction
; Reversing a list twice gives it back. The proof needs lemmas that the script does not state:
; copse guesses them, tests them, and proves each by an induction of its own. The outline shows them, as
; a script that proves them step by step.
; Verdicts: unsat

(declare-datatype List
  ((nil) (cons (head Int) (tail List))))

(define-fun-rec append ((xs List) (ys List)) List
  (match xs
    ((nil ys)
     ((cons x rest) (cons x (append rest ys))))))

(define-fun-rec reverse ((xs List)) List
  (match xs
    ((nil nil)
     ((cons x rest) (append (reverse rest) (cons x nil))))))

(assert (not (forall ((xs List))
  (= (reverse (reverse xs)) xs))))
(check-sat)
(get-proof-outline)
