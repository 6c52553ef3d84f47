; flags: --tick-limit=3000000
; `skip` reads faster than it writes, so both definitions leave the second element open.
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(define-fun-rec skip ((s Stream)) Stream (emit (top s) (skip (below (below s)))))
(define-fun-rec left () Stream (emit 0 (emit 1 (skip left))))
(define-fun-rec right () Stream (emit 0 (emit 1 (skip right))))
(assert (not (= left right)))
(check-sat)
