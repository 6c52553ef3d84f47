; flags: --model-format=graphviz
(declare-const a (Array Int Bool))
(assert (= a (store ((as const (Array Int Bool)) false) 3 true)))
(check-sat)
(get-model)
