; flags: --check-models --engine=simplify
(declare-sort U 0)
(declare-datatype Box ((box (content U))))
; Satisfiable when U has one element.
(assert (forall ((x Box) (y Box)) (= x y)))
(check-sat)
(set-option :engine auto)
(check-sat)
