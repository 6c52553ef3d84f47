(push 1) (define-sort S () Bool) (declare-const x S) (check-sat-assuming (x)) (get-model) (pop 1)
(push 1) (define-sort S () Int) (declare-const x S) (check-sat-assuming ((= x 2))) (get-model) (pop 1)
(push 1) (define-sort S () Real) (declare-const x S) (check-sat-assuming ((= x 2))) (get-model) (pop 1)
