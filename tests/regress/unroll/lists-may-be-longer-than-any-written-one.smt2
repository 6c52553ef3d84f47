; flags: --engine=unroll --check-models
(declare-datatype Item ((a) (b) (c)))
(declare-datatype List ((nil) (cons (head Item) (tail List))))
(declare-const x List)
(declare-const y List)
(define-fun drop3 ((l List)) List (tail (tail (tail l))))
(define-fun has3 ((l List)) Bool
  (and ((_ is cons) l) ((_ is cons) (tail l)) ((_ is cons) (tail (tail l)))))
(define-fun has9 ((l List)) Bool (and (has3 l) (has3 (drop3 l)) (has3 (drop3 (drop3 l)))))
(assert (and (has9 x) (has9 (drop3 (drop3 (drop3 x))))))
(assert (distinct x (cons a y)))
(check-sat)
