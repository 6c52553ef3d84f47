; flags: --selector-semantics=default-values
(declare-datatype Nat ((zero) (succ (pred Nat))))
(set-selector-default pred (succ zero))
(declare-const n Nat)
(assert (= (pred n) (succ n)))
(check-sat)
(get-model)
