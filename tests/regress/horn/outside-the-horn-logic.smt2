; flags: --check-models
(declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))
(declare-fun counts (Tree Int Int) Bool)
(assert (counts leaf 1 0))
(assert (forall ((l Tree) (r Tree) (a Int) (b Int) (c Int) (d Int))
  (=> (and (counts l a b) (counts r c d)) (counts (node l r) (+ a c) (+ b d 1)))))
(assert (forall ((t Tree) (leaves Int) (nodes Int)) (=> (counts t leaves nodes) (> leaves nodes))))
(check-sat)
(get-derivation)
