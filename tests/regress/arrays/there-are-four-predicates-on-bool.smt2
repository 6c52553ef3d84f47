; flags: --check-models
(declare-datatype Box ((box (inside (Array Bool Bool)))))
(declare-const a Box)
(declare-const b Box)
(declare-const c Box)
(declare-const d Box)
(declare-const e Box)
(check-sat-assuming ((distinct a b c d)))
(check-sat-assuming ((distinct a b c d e)))
