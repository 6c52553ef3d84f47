; flags: --check-models --selector-semantics=default-values
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype List ((nil) (cons (head Nat) (tail List))))
(declare-const l List)
(assert (= (head l) (succ zero)))
(assert (= l nil))
(check-sat)
(set-selector-default head (succ zero))
(check-sat)
