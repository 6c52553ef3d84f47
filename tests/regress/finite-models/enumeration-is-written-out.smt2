; flags: --check-models
; Three values have no involution without a fixed point; four have.
(declare-datatype Three ((a) (b) (c)))
(declare-datatype Four ((n) (e) (s) (w)))
(declare-fun f (Three) Three)
(declare-fun g (Four) Four)
(push 1)
(assert (forall ((x Three)) (and (distinct (f x) x) (= (f (f x)) x))))
(check-sat)
(pop 1)
(push 1)
(assert (forall ((x Four)) (and (distinct (g x) x) (= (g (g x)) x))))
(check-sat)
(pop 1)
