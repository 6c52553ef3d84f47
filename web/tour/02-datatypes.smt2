; Finite trees
; A datatype's values are finite, so no tree is a part of itself. In the picture of a model, equal
; values are one node. `push` and `pop` ask several questions in one script.
; Verdicts: sat unsat

(declare-datatype Tree
  ((leaf) (node (left Tree) (right Tree))))
(declare-const a Tree)
(declare-const b Tree)
(declare-const t Tree)
(assert (= t (node a b)))

; Two different subtrees that share a part.
(push 1)
(assert (= a (node leaf leaf)))
(assert (= b (node a leaf)))
(check-sat)
(get-model)
(pop 1)

; A tree inside itself.
(assert (= b (node leaf t)))
(check-sat)
