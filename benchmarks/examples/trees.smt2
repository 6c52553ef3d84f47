; Some tree has a left child that is a node and differs from its right child.
(set-logic QF_DT)
(set-info :status sat)
(declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))
(declare-const t Tree)
(assert ((_ is node) t))
(assert ((_ is node) (left t)))
(assert (distinct (left t) (right t) leaf))
(check-sat)
