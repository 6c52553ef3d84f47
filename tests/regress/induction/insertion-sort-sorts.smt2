; Needs two lemmas with premises: insertion keeps a list sorted, and the order is total.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype List ((nil) (cons (head Nat) (tail List))))
(define-fun-rec less ((m Nat) (n Nat)) Bool
  (and (distinct n zero) (or (= m zero) (less (pred m) (pred n)))))
(define-fun-rec insert ((n Nat) (l List)) List
  (match l ((nil (cons n nil))
            ((cons m rest) (ite (less n m) (cons n l) (cons m (insert n rest)))))))
(define-fun-rec sort ((l List)) List (match l ((nil nil) ((cons n rest) (insert n (sort rest))))))
(define-fun-rec sorted ((l List)) Bool
  (or (= l nil) (= (tail l) nil) (and (not (less (head (tail l)) (head l))) (sorted (tail l)))))
(assert (not (forall ((l List)) (sorted (sort l)))))
(check-sat)
