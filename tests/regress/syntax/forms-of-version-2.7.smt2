(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
(declare-sort-parameter A)
(define-const one Int 1)
(define-fun second ((l (List A)) (otherwise A)) A
  (match l (((cons _ t) (match t (((cons x _) x) (_ otherwise)))) (_ otherwise))))
(check-sat)
(get-value ((second (cons 2 (cons 3 nil)) one) (second (cons true nil) false)))
