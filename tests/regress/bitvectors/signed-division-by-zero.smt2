; flags: --engine=unroll
(declare-const x (_ BitVec 12))
(declare-const zero (_ BitVec 12))
(assert (bvult zero #x001))
(assert (not (and (= (bvsdiv x zero) (ite (bvslt x #x000) #x001 #xfff))
                  (= (bvsrem x zero) x)
                  (= (bvsmod x zero) x))))
(check-sat)
