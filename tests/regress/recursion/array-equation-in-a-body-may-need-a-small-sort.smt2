; flags: --tick-limit=2000000
; Satisfiable if U has one element, so the answer must not be unsat.
(set-option :selector-semantics default-values)
(declare-sort U 0)
(declare-datatype Maybe ((none) (some (it U))))
(define-fun-rec fills ((n Int)) Bool
  (ite (<= n 0)
       (= (store ((as const (Array U Int)) 0) (it none) 1) ((as const (Array U Int)) 1))
       (fills (- n 1))))
(assert (fills 2))
(check-sat)
