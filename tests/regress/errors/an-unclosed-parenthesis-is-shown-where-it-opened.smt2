; status: 1
(declare-const p Bool)
  (assert (and p (not p))
(check-sat)
