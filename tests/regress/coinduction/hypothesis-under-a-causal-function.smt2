; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec up ((n Int)) Stream (emit n (up (+ n 1))))
(define-fun-rec inc ((s Stream)) Stream (emit (+ (top s) 1) (inc (below s))))
(define-fun-rec naturals () Stream (emit 0 (inc naturals)))
(assert (not (= naturals (up 0))))
(check-sat)
