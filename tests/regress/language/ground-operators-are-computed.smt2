(check-sat)
(get-value ((+ 1 2 3) (- 10 1 2) (div (- 7) 2) (mod (- 7) 2) (+ 1 0.5) (< 1 2 2) (>= 3 3 1)))
(get-value (((_ divisible 3) 9) (to_int 2.5) ((_ extract 3 2) #b0100) (concat #b1 #x0) (bvugt #x2 #x1)))
(get-value ((str.++ "a" "b" (_ char #x63)) (str.len "\u{1F600}")))
