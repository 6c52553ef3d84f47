; status: 1
; stdin
(declare-const start Int)
(declare-rel holds (Int))
(define-fun-rec down ((n Int)) Int (ite (<= n 0) start (down (- n 1))))
(define-fun-rec missing ((n Int)) Bool (ite (<= n 0) (not (holds n)) (missing (- n 1))))
(rule (=> (missing 1) (holds 2)))
(rule (holds (down 0)))
(query (holds 5))
