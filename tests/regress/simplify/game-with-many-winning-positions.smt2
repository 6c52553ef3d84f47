; flags: --engine=simplify --check-models
; Players take one counter in turn, and who cannot has lost. The first player wins within k moves
; exactly when there is an odd number of counters below 2k.
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Piles ((piles (one Nat) (other Nat))))
(define-fun move ((x Piles) (y Piles)) Bool
  (exists ((a Nat) (b Nat))
    (and (= y (piles a b)) (or (= x (piles (succ a) b)) (= x (piles a (succ b)))))))
(define-fun wins0 ((x Piles)) Bool false)
(define-fun wins1 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins0 z))))))
(define-fun wins2 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins1 z))))))
(define-fun wins3 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins2 z))))))
(define-fun wins4 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins3 z))))))
(define-fun wins5 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins4 z))))))
(define-fun wins6 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins5 z))))))
(define-fun wins7 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins6 z))))))
(define-fun wins8 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins7 z))))))
(define-fun wins9 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins8 z))))))
(define-fun wins10 ((x Piles)) Bool
  (exists ((y Piles)) (and (move x y) (forall ((z Piles)) (=> (move y z) (wins9 z))))))
(define-fun plus5 ((n Nat)) Nat (succ (succ (succ (succ (succ n))))))
(define-fun ten () Nat (plus5 (plus5 zero)))
(declare-const x Piles)
(push 1)
(assert (and (wins10 x) (not (wins9 x)) (= (one x) ten)))
(check-sat)
(pop 1)
(push 1)
(assert (and (wins9 x) (not (wins10 x))))
(check-sat)
(pop 1)
(push 1)
(assert (and (wins10 x) (= (one x) (other x))))
(check-sat)
(pop 1)
(push 1)
(assert (and (wins10 x) (= x (piles ten (succ ten)))))
(check-sat)
(pop 1)
(push 1)
(assert (and (not (wins10 x)) (= x (piles ten (pred ten)))))
(check-sat)
(pop 1)
(push 1)
(assert (exists ((a Nat) (b Nat)) (and (wins10 (piles a b)) (not (wins10 (piles b a))))))
(check-sat)
(pop 1)
