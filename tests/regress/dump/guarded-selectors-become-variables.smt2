; flags: --dump-trees
(declare-codatatype Conat ((zero) (succ (pred Conat))))
(assert (forall ((n Conat)) (=> ((_ is succ) n) (distinct (pred n) n))))
(check-sat)
