; flags: --check-models
(declare-codatatype Conat ((zero) (succ (pred Conat))))
(declare-const x Conat) (declare-const y Conat)
(assert (distinct x y))
(assert (not (fin x)))
(check-sat)
(assert (not (fin y)))
(check-sat)
