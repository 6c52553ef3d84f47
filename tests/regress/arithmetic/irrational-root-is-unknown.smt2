(declare-const r Real)
(assert (= (* r r) 2))
(check-sat)
