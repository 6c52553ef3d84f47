; status: 1
; stdin
(assert (fp.isNaN (_ NaN 8 24)))
(assert (str.in_re "a" re.all))
(assert (set.member 1 s))
