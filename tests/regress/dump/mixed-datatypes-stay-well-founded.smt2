; flags: --dump-trees
(declare-codatatype Stream ((cons (head Bool) (tail Stream))))
(declare-datatype Streams ((stop) (more (first Stream) (rest Streams))))
(declare-const l Streams)
(declare-const s Stream)
(assert (= l (more s l)))
(check-sat)
