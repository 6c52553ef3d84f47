; status: 1
; stdin
(declare-const f (_ FloatingPoint 8 24))
(assert (str.in_re "a" re.all))
(assert (set.member 1 s))
