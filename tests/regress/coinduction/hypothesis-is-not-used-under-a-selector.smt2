; flags: --tick-limit=3000000
; Each definition fixes only the first element, so the two streams may differ.
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec left () Stream (emit 0 (below left)))
(define-fun-rec right () Stream (emit 0 (below right)))
(assert (not (= left right)))
(check-sat)
