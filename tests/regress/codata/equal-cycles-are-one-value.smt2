; flags: --check-models
(declare-codatatype Stream ((cons (head Bool) (tail Stream))))
(declare-const s Stream) (declare-const t Stream) (declare-const b Bool)
(assert (= s (cons true s)))
(assert (= t (cons true (cons b t))))
(assert (distinct s t))
(check-sat)
(assert b)
(check-sat)
