; status: 1
; stdin
(echo “hello”)
(assert true)
(assert (= (– 1) 1))
(assert​ true)
(declare-const größe Bool)
（check-sat）
