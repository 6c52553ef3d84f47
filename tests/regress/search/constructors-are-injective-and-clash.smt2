; flags: --check-models
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype List ((nil) (cons (head Nat) (tail List))))
(declare-const x Nat) (declare-const y Nat) (declare-const l List) (declare-const m List)
(assert (= l (cons x m)))
(check-sat-assuming ((= l (cons y nil))))
(check-sat-assuming ((= l (cons y nil)) (distinct x y)))
(check-sat-assuming ((= l nil)))
