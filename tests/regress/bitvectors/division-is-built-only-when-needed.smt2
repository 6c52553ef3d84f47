; flags: --check-models --memory=200
(declare-const x (_ BitVec 1024))
(declare-const y (_ BitVec 1024))
(assert (distinct y (_ bv0 1024)))
(check-sat-assuming ((bvuge (bvurem x y) y)))
(check-sat-assuming ((distinct (bvsrem y y) (_ bv0 1024))))
(check-sat-assuming ((bvugt (bvudiv x y) x)))
(check-sat-assuming ((= x (_ bv1000 1024)) (= y (_ bv7 1024)) (= (bvsmod x y) (_ bv6 1024))))
