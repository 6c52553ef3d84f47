; flags: --check-models
; Any function satisfies this definition, so the model has to say which one it means.
(declare-datatype Coin ((heads) (tails)))
(define-fun-rec toss ((c Coin)) Coin (toss c))
(assert (= (toss heads) tails))
(check-sat)
(get-model)
(get-value ((toss heads)))
