; flags: --check-models
(declare-const a (Array Int Int))
(declare-const i Int)
(declare-const j Int)
(assert (distinct (select (store (store a i 1) j 2) i) 1))
(check-sat-assuming ((< i j)))
(check-sat)
