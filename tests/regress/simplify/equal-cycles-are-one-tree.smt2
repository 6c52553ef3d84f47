; flags: --engine=simplify --check-models
; A system of equations has one solution, however often it is unrolled.
(declare-codatatype Bits ((bit (first Bool) (others Bits))))
(push 1)
(assert (forall ((x Bits) (y Bits) (b Bool))
  (=> (and (= x (bit b x)) (= y (bit b (bit b y)))) (= x y))))
(check-sat)
(pop 1)
(push 1)
(assert (forall ((x Bits) (y Bits) (b Bool) (c Bool))
  (=> (and (= x (bit b x)) (= y (bit b (bit c y)))) (= x y))))
(check-sat)
(pop 1)
