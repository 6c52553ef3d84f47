; flags: --check-models
; U needs three elements, and V may have only one.
(declare-sort U 0)
(declare-sort V 0)
(declare-fun turn (U) U)
(declare-fun tag (V) U)
(assert (forall ((x U)) (and (distinct (turn x) x) (= (turn (turn (turn x))) x))))
(assert (forall ((v V) (w V)) (and (= v w) (= (tag v) (tag w)))))
(check-sat)
