; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec sum ((s Stream) (t Stream)) Stream
  (emit (+ (top s) (top t)) (sum (below s) (below t))))
(assert (not (forall ((s Stream) (t Stream) (u Stream)) (= (sum (sum s t) u) (sum s (sum t u))))))
(check-sat)
