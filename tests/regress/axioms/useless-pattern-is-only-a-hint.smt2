; flags: --check-models
; No term matches the pattern.
(declare-sort U 0)
(declare-fun p (U) Bool)
(declare-fun f (U) U)
(declare-const a U)
(assert (forall ((x U)) (! (or (p x) (p (f x))) :pattern ((f (f (f x)))))))
(assert (and (not (p a)) (not (p (f a)))))
(check-sat)
