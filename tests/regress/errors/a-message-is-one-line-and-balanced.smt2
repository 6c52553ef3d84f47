; status: 1
; stdin
(assert |a ) "b"
( c|)
