; größe ≥ 0, “quoted”
(declare-const |größe| String)
(assert (= |größe| "é😀"))
(check-sat)
(get-value (|größe| (str.len |größe|)))
(echo "naïve")
