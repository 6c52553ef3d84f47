; flags: --tick-limit=20000000
; The pairs (0, 0), (1, 2), (2, 4) become (n, 2n).
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec up ((n Int)) Stream (emit n (up (+ n 1))))
(define-fun-rec double ((s Stream)) Stream (emit (* 2 (top s)) (double (below s))))
(define-fun-rec by-two ((n Int)) Stream (emit n (by-two (+ n 2))))
(assert (not (= (double (up 0)) (by-two 0))))
(check-sat)
