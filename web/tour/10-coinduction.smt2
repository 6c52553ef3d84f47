; Coinduction
; Functions can build infinite streams. Negating every element twice gives the stream back. There is
; no end to start an induction from, so copse finds a relation between streams that is kept from each
; element to the next. The outline names it.
; Verdicts: unsat

(declare-codatatype Stream
  ((next (now Bool) (later Stream))))

(define-fun-rec negate ((s Stream)) Stream
  (next (not (now s)) (negate (later s))))

(assert (not (forall ((s Stream))
  (= (negate (negate s)) s))))
(check-sat)
(get-proof-outline)
