; flags: --check-models
; Each call lies under a constructor.
(declare-codatatypes ((Bits 0)) (((bit (first Bool) (rest Bits)))))
(define-fun-rec blink ((b Bool)) Bits (bit b (blink (not b))))
(declare-const s Bits)
(assert (= s (blink true)))
(push 1)
(assert (not (first (rest s))))
(check-sat)
(pop 1)
(push 1)
(assert (distinct s (rest (rest s))))
(check-sat)
(pop 1)
