; No generalisation of the goal gives the lemma, which has a variable in place of nil.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype List ((nil) (cons (head Nat) (tail List))))
(define-fun-rec append ((l List) (k List)) List
  (match l ((nil k) ((cons n rest) (cons n (append rest k))))))
(define-fun-rec reverse ((l List)) List
  (match l ((nil nil) ((cons n rest) (append (reverse rest) (cons n nil))))))
(define-fun-rec onto ((l List) (k List)) List
  (match l ((nil k) ((cons n rest) (onto rest (cons n k))))))
(assert (not (forall ((l List)) (= (reverse l) (onto l nil)))))
(check-sat)
