; flags: --check-models
; The solutions are unbounded only along one very long vector.
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const d Int)
(declare-const e Int)
(define-fun u () Int (- 0 (* 668 c) (* 723 d) (* 318 e)))
(define-fun v () Int (+ (* 455 a) (* 334 d) (* 650 e)))
(define-fun w () Int (+ (* (- 618) a) (* (- 552) c) (* 585 d) (* 998 e)))
(define-fun x () Int (- (* 163 b) (* 727 a) (* 259 c)))
(assert (and (< 0 u 3) (< (- 2) v) (<= 0 w 1) (< (- 2) x) (< (+ u v w x) 0)))
(check-sat)
