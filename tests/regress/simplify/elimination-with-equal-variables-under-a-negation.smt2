; x and y share one name while the negated part is written.
(declare-datatype Tree ((leaf) (fork (left Tree) (right Tree))))
(declare-const x Tree)
(declare-const y Tree)
(declare-const s Tree)
(declare-const t Tree)
(get-qe (exists ((z Tree))
  (and (= x y) (= z x) (distinct (fork x (fork y t)) (fork s (fork s leaf))))))
