; The instance needs a stream whose tail is given, and no term is one.
(declare-sort U 0)
(declare-codatatypes ((Stream 0)) (((emit (item U) (more Stream)))))
(declare-fun p (Stream) Bool)
(declare-const s Stream)
(assert (forall ((t Stream)) (p (more t))))
(assert (not (p s)))
(check-sat)
