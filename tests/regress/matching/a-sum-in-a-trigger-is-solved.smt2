; No term has the form (f (+ _ offset)).
(declare-fun f (Int) Int)
(declare-const offset Int)
(declare-const k Int)
(assert (forall ((i Int)) (! (< i (f (+ i offset))) :pattern ((f (+ i offset))))))
(assert (< (+ (f k) offset) k))
(check-sat)
