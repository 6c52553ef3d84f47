; flags: --timeout=100
; An injection that misses a point has only infinite models.
(declare-sort U 0)
(declare-fun next (U) U)
(declare-fun back (U) U)
(declare-const start U)
(assert (forall ((x U)) (and (= (back (next x)) x) (distinct (next x) start))))
(check-sat)
