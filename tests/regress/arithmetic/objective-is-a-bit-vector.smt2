; flags: --check-models
(declare-const b (_ BitVec 32))
(assert (= (bvurem b #x0000000a) #x00000007))
(maximize b)
(check-sat)
(get-objectives)
