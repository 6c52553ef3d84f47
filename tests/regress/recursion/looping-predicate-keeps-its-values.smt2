; flags: --check-models
; On a cycle, a positive predicate may be true or false.
(declare-codatatype Bits ((bit (now Bool) (later Bits))))
(define-fun-rec always ((s Bits)) Bool (and (now s) (always (later s))))
(declare-const s Bits)
(assert (= s (bit true s)))
(push)
(assert (always s))
(check-sat)
(get-value ((always s)))
(pop)
(assert (not (always s)))
(check-sat)
(get-value ((always s)))
