; flags: --selector-semantics=default-values
(declare-datatype Nat ((zero) (succ (pred Nat))))
(push 1)
(set-selector-default pred (succ zero))
(check-sat-assuming ((= (pred zero) zero)))
(pop 1)
(check-sat-assuming ((= (pred zero) zero)))
