; flags: --check-models
; The first axiom feeds itself; the refutation needs a chain of the others.
(declare-sort U 0)
(declare-fun p (U) Bool)
(declare-fun q (U) Bool)
(declare-fun f (U) U)
(declare-fun g (U) U)
(declare-fun h (U) U)
(declare-const a U)
(assert (forall ((x U)) (=> (p x) (and (p (f x)) (p (g x))))))
(assert (forall ((x U)) (=> (q x) (q (h x)))))
(assert (and (p a) (q a) (not (q (h (h (h (h (h (h a))))))))))
(check-sat)
