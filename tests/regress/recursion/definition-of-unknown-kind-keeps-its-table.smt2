; flags: --check-models
; The call is nested, so only a table shows that there is a solution.
(declare-datatype Coin ((heads) (tails)))
(define-fun-rec f ((c Coin)) Coin (f (f c)))
(assert (= (f heads) tails))
(check-sat)
(get-value ((f heads) (f tails)))
