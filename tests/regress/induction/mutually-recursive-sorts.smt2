; The hypothesis reaches the trees inside a forest.
(declare-datatypes ((Tree 0) (Forest 0))
  (((node (mark Bool) (children Forest))) ((bare) (grow (first Tree) (others Forest)))))
(define-funs-rec ((flip ((t Tree)) Tree) (flip-all ((f Forest)) Forest))
  ((node (not (mark t)) (flip-all (children t)))
   (match f ((bare bare) ((grow t rest) (grow (flip t) (flip-all rest)))))))
(assert (not (forall ((t Tree)) (= (flip (flip t)) t))))
(check-sat)
