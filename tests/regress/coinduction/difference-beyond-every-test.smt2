; flags: --tick-limit=3000000
; No test looks this far, so only the rules of the proof stand in the way.
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec up ((n Int)) Stream (emit n (up (+ n 1))))
(define-fun-rec nearly ((n Int)) Stream (emit (ite (= n 1000000) 0 n) (nearly (+ n 1))))
(assert (not (= (up 0) (nearly 0))))
(check-sat)
