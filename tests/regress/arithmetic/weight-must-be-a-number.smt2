; status: 1
(declare-const p Bool)
(assert-soft p :weight (/ 1 0))
