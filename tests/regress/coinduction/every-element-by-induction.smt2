; flags: --tick-limit=20000000
(declare-codatatype Stream ((emit (top Int) (below Stream))))
(declare-datatype Nat ((zero) (succ (pred Nat))))
(define-fun-rec up ((n Int)) Stream (emit n (up (+ n 1))))
(define-fun-rec inc ((s Stream)) Stream (emit (+ (top s) 1) (inc (below s))))
(define-fun-rec at ((n Nat) (s Stream)) Int (ite (= n zero) (top s) (at (pred n) (below s))))
(assert (not (forall ((n Nat) (k Int)) (> (at n (inc (up k))) k))))
(check-sat)
