; flags: --check-models
(declare-datatype Coin ((heads) (tails)))
(define-funs-rec ((ping ((c Coin)) Coin) (pong ((c Coin)) Coin)) ((pong c) (ping c)))
(define-fun-rec twice ((c Coin)) Coin (ping (ping c)))
(assert (= (twice heads) tails))
(check-sat)
(get-value ((twice heads)))
