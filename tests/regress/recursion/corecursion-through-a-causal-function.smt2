; `flip` gives one bit for each that it reads, so `blink` has exactly one solution.
(declare-codatatype Bits ((bit (now Bool) (later Bits))))
(define-fun-rec flip ((s Bits)) Bits (bit (not (now s)) (flip (later s))))
(define-fun-rec blink ((b Bool)) Bits (bit b (flip (blink b))))
(declare-const b Bool)
(assert (now (later (blink b))))
(check-sat)
(get-value (b))
