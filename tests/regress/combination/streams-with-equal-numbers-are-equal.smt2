; flags: --check-models
; No equation says that x is y: only their values do.
(declare-codatatype Stream ((scons (shead Int) (stail Stream))))
(declare-const x Int)
(declare-const y Int)
(declare-const s Stream)
(declare-const t Stream)
(assert (= s (scons x s)))
(assert (= t (scons y (scons (+ x 0) t))))
(assert (distinct s t))
(assert (<= x y))
(check-sat)
(assert (< y (+ x 1)))
(check-sat)
