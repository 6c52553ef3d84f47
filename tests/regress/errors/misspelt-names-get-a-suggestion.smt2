; status: 1
; stdin
(declare-datatype Colour ((red) (green) (blue)))
(declare-const shade Color)
(declare-const shade colour)
(declare-const shade Colour)
(assert (= shade gren))
(assert (distnct shade red))
(assert (forall ((other Colour)) (= ohter shade)))
(assert ((_ is bleu) shade))
(asert (= shade red))
(checksat)
(assert (= shade magenta))
