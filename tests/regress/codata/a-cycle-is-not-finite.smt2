; flags: --check-models
(declare-codatatype Conat ((zero) (succ (pred Conat))))
(declare-const x Conat) (declare-const y Conat)
(assert (= x (succ y)))
(assert (= y (succ x)))
(check-sat)
(assert (fin (succ y)))
(check-sat)
