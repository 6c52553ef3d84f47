; flags: --model-format=graphviz
(declare-codatatype Stream ((|"]; x -> y [| (|<b>&amp;| String) (|two
lines| Stream))))
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const |größe| Stream)
(declare-fun f (Nat) Bool)
(assert (= |größe| (|"]; x -> y [| "\N" (|"]; x -> y [| "say ""hi""" |größe|))))
(assert (= (pred zero) (succ zero)))
(assert (f (succ zero)))
(check-sat)
(get-model)
