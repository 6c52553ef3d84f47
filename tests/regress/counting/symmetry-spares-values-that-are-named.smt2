; flags: --check-models --engine=unroll
(declare-datatype Hole ((h0) (h1) (h2) (h3)))
(declare-const p0 Hole) (declare-const p1 Hole) (declare-const p2 Hole) (declare-const p3 Hole)
(assert (distinct p0 p1 p2 p3))
(assert (or (= p0 h2) (= p0 h3)))
(assert (= p3 (ite (= p0 h2) h0 p1)))
(check-sat)
