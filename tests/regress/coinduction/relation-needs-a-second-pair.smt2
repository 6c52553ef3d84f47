; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec mix ((s Stream) (t Stream)) Stream (emit (top s) (mix t (below s))))
(define-fun-rec skip ((s Stream)) Stream (emit (top s) (skip (below (below s)))))
(assert (not (forall ((s Stream)) (= (mix (skip s) (skip (below s))) s))))
(check-sat)
