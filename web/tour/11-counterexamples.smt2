; Counterexamples
; Not every property holds. This insertion loses an element that is in the list already, so it does not
; always make the list longer. The model shows the claim's variables by their names.
; Verdicts: sat

(declare-datatype List
  ((nil) (cons (head Int) (tail List))))

(define-fun-rec length ((xs List)) Int
  (match xs
    ((nil 0) ((cons x rest) (+ 1 (length rest))))))

(define-fun-rec insert ((y Int) (xs List)) List
  (match xs
    ((nil (cons y nil))
     ((cons x rest)
      (ite (< y x) (cons y xs)
      (ite (> y x) (cons x (insert y rest))
           xs))))))

(assert (not (forall ((y Int) (xs List))
  (= (length (insert y xs)) (+ (length xs) 1)))))
(check-sat)
(get-model)
