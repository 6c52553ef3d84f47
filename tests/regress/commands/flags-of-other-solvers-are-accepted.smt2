; flags: --produce-proofs --produce-difficulty --no-produce-models --no-incremental -model
(declare-const p Bool)
(assert p)
(check-sat)
(check-sat-assuming ((not p)))
