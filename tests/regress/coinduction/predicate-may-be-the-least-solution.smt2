; flags: --tick-limit=20000000
; The definition also holds if `positive` is false everywhere.
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec positive ((s Stream)) Bool (and (> (top s) 0) (positive (below s))))
(define-fun-rec same ((n Int)) Stream (emit n (same n)))
(assert (not (positive (same 1))))
(check-sat)
