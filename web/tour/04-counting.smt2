; Counting infinite trees
; Another example from the paper. The sort `T` has infinitely many finite values but only two
; infinite ones. So if every infinite value is `y` or `z`, then both are pinned down, and a third
; cannot be found.
; Verdicts: sat unsat

(declare-codatatype Nat ((zero) (succ (pred Nat))))
(declare-codatatype T
  ((g1 (first Bool) (second Bool))
   (g2 (flag Bool) (number Nat))))
(declare-const y T)
(declare-const z T)

(assert (not (exists ((x T))
  (and (not (fin x)) (distinct x y) (distinct x z)))))
(check-sat)
(get-model)

; One name is not enough for both.
(assert (= y z))
(check-sat)
