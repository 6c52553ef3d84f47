; status: 1
(echo "one)
(check-sat)
