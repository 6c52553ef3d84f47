; status: 1
(get-info :error-behavior)
(get-model)
(assert missing)
(echo "still running")
