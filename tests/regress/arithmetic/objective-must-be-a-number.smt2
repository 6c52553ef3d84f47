; status: 1
(declare-const p Bool)
(minimize p)
