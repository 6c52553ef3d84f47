; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec same ((n Int)) Stream (emit n (same n)))
(assert (not (forall ((s Stream)) (=> (= s (emit 7 s)) (= s (same 7))))))
(check-sat)
