; flags: --timeout=100
; Induction would prove this, but the infinite number is a counterexample.
(declare-codatatypes ((Conat 0)) (((stop) (step (after Conat)))))
(declare-fun p (Conat) Bool)
(assert (p stop))
(assert (forall ((c Conat)) (=> (p c) (p (step c)))))
(assert (not (forall ((c Conat)) (p c))))
(check-sat)
