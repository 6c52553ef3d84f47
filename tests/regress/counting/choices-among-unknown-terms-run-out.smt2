; flags: --check-models
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-fun hole (Int) Nat)
(declare-fun pigeon (Int) Nat)
(define-fun housed ((x Nat)) Bool (or (= x (hole 0)) (= x (hole 1)) (= x (hole 2)) (= x (hole 3)) (=
x (hole 4)) (= x (hole 5)) (= x (hole 6)) (= x (hole 7)) (= x (hole 8)) (= x (hole 9)) (= x (hole
10)) (= x (hole 11)) (= x (hole 12)) (= x (hole 13)) (= x (hole 14)) (= x (hole 15))))
(assert (distinct (pigeon 0) (pigeon 1) (pigeon 2) (pigeon 3) (pigeon 4) (pigeon 5) (pigeon 6)
(pigeon 7) (pigeon 8) (pigeon 9) (pigeon 10) (pigeon 11) (pigeon 12) (pigeon 13) (pigeon 14) (pigeon
15) (pigeon 16)))
(assert (and (housed (pigeon 0)) (housed (pigeon 1)) (housed (pigeon 2)) (housed (pigeon 3)) (housed
(pigeon 4)) (housed (pigeon 5)) (housed (pigeon 6)) (housed (pigeon 7)) (housed (pigeon 8)) (housed
(pigeon 9)) (housed (pigeon 10)) (housed (pigeon 11)) (housed (pigeon 12)) (housed (pigeon 13))
(housed (pigeon 14)) (housed (pigeon 15))))
(check-sat)
(assert (housed (pigeon 16)))
(check-sat)
