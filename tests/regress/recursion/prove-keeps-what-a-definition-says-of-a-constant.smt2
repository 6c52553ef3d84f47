; The equation has a solution only if the step is 0.
(declare-const step Int)
(define-fun-rec climb ((n Int)) Int (+ step (climb n)))
(prove (= step 0))
