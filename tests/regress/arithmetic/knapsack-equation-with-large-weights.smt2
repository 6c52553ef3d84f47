; flags: --check-models
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const d Int)
(assert (and (>= a 0) (>= b 0) (>= c 0) (>= d 0)))
(define-fun total () Int (+ (* 100003 a) (* 200005 b) (* 300011 c) (* 500017 d)))
(check-sat-assuming ((= total 900050000)))
(check-sat-assuming ((= total 900027000)))
