; Infinite trees
; A codatatype's values may go on for ever. copse finds such values, and prints and draws them as
; cycles. Two streams are equal if they unfold alike, however they were written. Change anything
; below, and run it again.
; Verdicts: sat unsat

(declare-datatype Colour ((red) (green) (amber)))
(declare-codatatype Signal
  ((show (now Colour) (later Signal))))

; A traffic light that starts again after three steps.
(declare-const light Signal)
(assert (= light (later (later (later light)))))
(assert (= (now light) red))
(assert (= (now (later light)) green))
(assert (= (now (later (later light))) amber))
(check-sat)
(get-model)

; Is a light that spells out two rounds any different?
(declare-const slow Signal)
(assert (= slow
  (show red (show green (show amber
  (show red (show green (show amber slow))))))))
(assert (distinct slow light))
(check-sat)
