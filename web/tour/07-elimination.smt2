; Quantifier elimination
; `get-qe` gives an equivalent formula without quantifiers. Here it finds the winning positions of a
; game, in which two players take turns to remove one or two stones, and whoever cannot move loses.
; Verdicts:

(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const stones Nat)

(define-fun move ((from Nat) (to Nat)) Bool
  (or (= from (succ to)) (= from (succ (succ to)))))
(define-fun wins-now ((n Nat)) Bool (move n zero))

; When can I move at all?
(get-qe (exists ((next Nat)) (move stones next)))

; When can I move so that I win after any reply?
(get-qe (exists ((mine Nat))
  (and (move stones mine)
       (forall ((yours Nat))
         (=> (move mine yours) (wins-now yours))))))
