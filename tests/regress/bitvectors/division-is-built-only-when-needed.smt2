; flags: --check-models --memory=200
(declare-const x (_ BitVec 4096))
(declare-const y (_ BitVec 4096))
(assert (distinct y (_ bv0 4096)))
(check-sat-assuming ((bvuge (bvurem x y) y)))
(check-sat-assuming ((bvugt (bvudiv x y) x)))
(check-sat-assuming ((= x (_ bv1000 4096)) (= y (_ bv7 4096)) (= (bvsmod x y) (_ bv6 4096))))
