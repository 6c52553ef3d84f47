(check-sat)
(get-value ((div 7 (- 2)) (mod 7 (- 2)) (div (- 7) 2) (mod (- 7) 2) (div (- 7) (- 2))))
(get-value ((to_int (- 1.5)) (* 4294967296 4294967296 4294967296) (/ 1 (- 3))))
