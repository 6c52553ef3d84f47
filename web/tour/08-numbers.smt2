; Numbers in trees
; Fields can hold integers, reals, bit-vectors and arrays, and copse reasons about them together with
; the trees. Here it finds the cheapest schedule in which two jobs do not overlap. Quantifiers over
; trees with numbers in them can be eliminated too.
; Verdicts: sat

(declare-datatype Job ((job (start Int) (end Int))))
(define-fun takes ((j Job) (hours Int)) Bool
  (and (>= (start j) 9) (= (end j) (+ (start j) hours))))

(declare-const paint Job)
(declare-const wire Job)
(assert (and (takes paint 4) (takes wire 2)))
(assert (or (<= (end paint) (start wire))
            (<= (end wire) (start paint))))

(minimize (+ (end paint) (end wire)))
(check-sat)
(get-model)

; When is there room for an hour's job before wire?
(get-qe (exists ((j Job))
  (and (takes j 1) (<= (end j) (start wire)))))
