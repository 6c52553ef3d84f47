; flags: --check-models
; There are 2^64 instances.
(declare-datatype Pair ((pair (low (_ BitVec 32)) (high (_ BitVec 32)))))
(declare-fun p (Pair) Bool)
(declare-fun q (Pair) Bool)
(declare-const a Pair)
(assert (forall ((x Pair)) (or (p x) (q x))))
(assert (not (p a)))
(check-sat)
(assert (not (q a)))
(check-sat)
