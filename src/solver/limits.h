/* The solver's time and memory limits. */
#ifndef COPSE_SOLVER_LIMITS_H
#define COPSE_SOLVER_LIMITS_H

#include "solver/solver.h"

/* budget_run under the limits. NULL if the work ended, and otherwise the reason for unknown. */
const char *solver_run_limited(solver *solver, budget_work *work, budget_work *undo, void *data);

#endif
