; The one infinite number
; Zaiser and Ong's extended theory of trees has finite and infinite trees in one sort, and `fin`
; tells them apart. This example from their paper shows that only one number is not finite: the one
; that is its own successor. copse decides every first-order formula of this theory.
; Verdicts: unsat sat

(declare-codatatype Nat ((zero) (succ (pred Nat))))

; A claim holds if its negation is unsatisfiable.
(push 1)
(assert (not (forall ((x Nat))
  (=> (not (fin x)) (= x (succ x))))))
(check-sat)
(pop 1)

(declare-const omega Nat)
(assert (not (fin omega)))
(check-sat)
(get-model)
