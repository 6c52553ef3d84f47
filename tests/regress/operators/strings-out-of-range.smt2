(check-sat)
(get-value ((str.substr "abc" 1 99) (str.at "abc" (- 1)) (str.indexof "abc" "" 4)))
(get-value ((str.replace "abc" "" "x") (str.replace_all "aaa" "aa" "b") (str.to_int "-1")))
