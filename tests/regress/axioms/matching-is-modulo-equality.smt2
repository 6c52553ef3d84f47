; flags: --check-models
; The trigger (f (g x)) only matches through b = (g a).
(declare-sort U 0)
(declare-fun f (U) U)
(declare-fun g (U) U)
(declare-const a U)
(declare-const b U)
(assert (forall ((x U)) (! (= (f (g x)) x) :pattern ((f (g x))))))
(assert (= b (g a)))
(assert (distinct (f b) a))
(check-sat)
