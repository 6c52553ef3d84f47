; flags: --check-models
(set-option :selector-semantics default-values)
(declare-datatype List ((nil) (cons (head Bool) (tail List))))
(set-selector-default head true)
(define-fun-rec last ((xs List)) Bool
  (ite (and ((_ is cons) xs) ((_ is cons) (tail xs))) (last (tail xs)) (head xs)))
(assert (last nil))
(check-sat)
(get-value ((last nil)))
(assert (not (last (tail (cons false nil)))))
(check-sat)
