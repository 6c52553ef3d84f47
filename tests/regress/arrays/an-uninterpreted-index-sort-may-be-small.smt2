; flags: --check-models
(declare-sort U 0)
(declare-const u U)
(declare-const w U)
(assert (= (store ((as const (Array U Bool)) false) u true) ((as const (Array U Bool)) true)))
(check-sat-assuming ((distinct u w)))
(assert (forall ((x U)) (= x u)))
(check-sat)
