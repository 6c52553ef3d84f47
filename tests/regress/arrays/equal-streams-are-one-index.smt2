; flags: --check-models
(declare-codatatype Stream ((cons (head Int) (tail Stream))))
(declare-const a (Array Stream Int))
(declare-const s Stream)
(declare-const t Stream)
(assert (= s (cons 1 s)))
(assert (= t (cons 1 (cons 1 t))))
(assert (distinct (select a s) (select a t)))
(check-sat)
