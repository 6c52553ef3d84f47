; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec sum ((s Stream) (t Stream)) Stream
  (emit (+ (top s) (top t)) (sum (below s) (below t))))
(define-fun-rec fibs () Stream (emit 0 (emit 1 (sum fibs (below fibs)))))
(assert (not (= (below (below fibs)) (sum (below fibs) fibs))))
(check-sat)
