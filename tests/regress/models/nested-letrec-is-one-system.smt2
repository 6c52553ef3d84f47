(declare-codatatype Tree ((leaf) (node (left Tree) (right Tree))))
(define-fun-rec knot () Tree
  (letrec ((a Tree (node leaf a))) (letrec ((b Tree (node a (node b knot)))) b)))
(check-sat)
(get-value (knot))
(get-value ((letrec ((a Tree (node b a)) (b Tree (node a b))) (right a))))
