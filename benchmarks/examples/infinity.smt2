; Unlike a natural number, a conatural one can be its own successor.
(set-logic ALL)
(set-info :status sat)
(declare-codatatypes ((Conat 0)) (((zero) (succ (pred Conat)))))
(declare-const omega Conat)
(assert (= omega (succ omega)))
(check-sat)
