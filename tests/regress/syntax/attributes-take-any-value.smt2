(set-info :source |two
lines|)
(set-info :smt-lib-version 2.6)
(set-info :notes (1 #xF "s" (:nested let _ !) ()))
(set-info :flag)
(declare-const p Bool)
(assert (! p :weight 3 :flag :origin (a (b c)) :named first))
(assert (forall ((q Bool)) (! (or q p) :qid axiom :no-pattern q :pattern (q))))
(check-sat-assuming ((not first)))
