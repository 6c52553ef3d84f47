( ; a comment with ) and " and |
  declare-datatype Nat(( zero )(succ(pred;here too
Nat))))(declare-const|a b|Nat)(assert(=|a b|(succ zero)))(check-sat)
(get-value ( ( pred ; dropped
  |a b| ) ))
