; flags: --engine=simplify --check-models
; Splitting x on the constructors of x = fork(x, y) would never end.
(declare-codatatype Tree ((leaf) (fork (left Tree) (right Tree))))
(push 1)
(assert (forall ((y Tree))
  (exists ((x Tree)) (and (not (fin x)) (distinct x (fork x y)) (distinct x (fork y x))))))
(check-sat)
(pop 1)
(push 1)
(assert (exists ((y Tree)) (forall ((x Tree)) (distinct x (fork x y)))))
(check-sat)
(pop 1)
