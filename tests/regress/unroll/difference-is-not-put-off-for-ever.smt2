; flags: --engine=unroll --check-models --sat-core=own
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Tree ((leaf (data Nat)) (fork (left Tree) (right Tree))))
(declare-const x Tree)
(assert (distinct x (leaf (data x))))
(check-sat)
(assert (not ((_ is fork) x)))
(check-sat)
