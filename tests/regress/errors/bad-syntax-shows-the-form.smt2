; status: 1
; stdin
(declare-const x)
(declare-fun f Bool Bool)
(assert true false)
(assert (let (x true) x))
(assert (= 1 12abc))
(assert (= #xZZ #x00))
(push one)
()
(check-sat))
check-sat
(set-option :timeout soon)
(set-option :engine fast)
(set-logic ALL)
(set-logic ALL)
