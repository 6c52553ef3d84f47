; The model is right, but simplify knows no arithmetic to confirm it.
(declare-fun f (Int) Int)
(assert (forall ((n Int)) (> (+ (f n) n) n)))
(check-sat)
(get-info :reason-unknown)
