; flags: --tick-limit=20000000
(declare-codatatype Count ((done) (tick (after Count))))
(declare-codatatype Queue ((empty) (entry (front Int) (behind Queue))))
(define-fun-rec add ((a Count) (b Count)) Count (ite (= a done) b (tick (add (after a) b))))
(define-fun-rec then ((q Queue) (r Queue)) Queue
  (ite (= q empty) r (entry (front q) (then (behind q) r))))
(define-fun-rec len ((q Queue)) Count (ite (= q empty) done (tick (len (behind q)))))
(assert (not (forall ((q Queue) (r Queue)) (= (len (then q r)) (len (then r q))))))
(check-sat)
