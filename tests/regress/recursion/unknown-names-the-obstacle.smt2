; The model is right, but nothing decides quantified strings to confirm it.
(declare-fun f (String) String)
(assert (forall ((s String)) (str.prefixof s (str.++ s (f s)))))
(check-sat)
(get-info :reason-unknown)
