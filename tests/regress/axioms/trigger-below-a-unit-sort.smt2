; Every term of the unit sort is the same, whatever it is built from.
(declare-sort U 0)
(declare-datatype Unit ((unit)))
(declare-fun forget (U) Unit)
(declare-fun p (U Unit) Bool)
(declare-const a U)
(assert (forall ((x U) (y U)) (! (p x (forget y)) :pattern ((p x (forget y))))))
(assert (not (p a unit)))
(check-sat)
