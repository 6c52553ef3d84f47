; Selectors
; What is the predecessor of zero? SMT-LIB lets each model choose. The paper's other semantics gives
; each selector a default, which keeps all quantified problems decidable. Set Selectors to default
; values, and the first answer changes.
; Verdicts: sat unsat sat

(declare-datatype Nat ((zero) (succ (pred Nat))))
(assert (= (pred zero) (succ zero)))
(check-sat)

; A script can choose too. The default is the least value.
(set-option :selector-semantics default-values)
(check-sat)

(set-selector-default pred (succ zero))
(check-sat)
