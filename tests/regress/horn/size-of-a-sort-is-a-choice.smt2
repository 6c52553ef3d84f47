; flags: --tick-limit=2000000
; The arrays are the same if U has one element, so no derivation may tell them apart: it is sat.
(set-logic HORN)
(declare-sort U 0)
(declare-fun start (Int) Bool)
(define-fun ones () (Array U Int) ((as const (Array U Int)) 1))
(assert (start 0))
(assert (forall ((n Int))
  (=> (start n) (= ones (store ((as const (Array U Int)) n) (as @U_0 U) 1)))))
(check-sat)
