; flags: --engine=simplify --check-models
; Word has 2^32 values, of which the formulas name a few.
(declare-datatype Two ((two (a Bool) (b Bool))))
(declare-datatype Byte ((byte (c Two) (d Two) (e Two) (f Two))))
(declare-datatype Word ((word (g Byte) (h Byte) (i Byte) (j Byte))))
(push 1)
(assert (forall ((x Word) (y Word)) (exists ((z Word)) (and (distinct z x) (distinct z y)))))
(check-sat)
(pop 1)
(push 1)
(assert (exists ((x Word)) (forall ((p Byte) (q Byte) (r Byte) (s Byte)) (distinct x (word p q r s)))))
(check-sat)
(pop 1)
