; status: 1
; stdin
(declare-heap (Int Int))
(constraint false)
(declare-tactic t smt)
(get-abduct a true)
