# Constrained Horn clauses.
