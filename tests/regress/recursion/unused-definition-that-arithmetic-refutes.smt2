; A definition asserts its equation, called or not, until its scope ends. Here debt(4) = debt(4) - 4.
(push 1)
(define-fun-rec debt ((n Int)) Int (ite (> n 3) (- (debt n) n) 7))
(set-info :status unsat)
(check-sat)
(pop 1)
; With a smaller argument the same equation has a solution.
(define-fun-rec debt ((n Int)) Int (ite (> n 3) (- (debt (- n 1)) n) 7))
(set-info :status sat)
(check-sat)
