/* One check, for the solver's own files: which layer gets the problem. */
#ifndef COPSE_SOLVER_CHECK_H
#define COPSE_SOLVER_CHECK_H

#include "solver/solver.h"

/* Whether the ground solver can take these formulas under the solver's settings. */
bool solver_is_ground(const solver *solver, term *const *formulas, uint32_t count);

/* Decides the formulas afresh, with the recursive definitions in scope, under no limit. */
outcome solver_check_formulas(solver *solver, arena *arena, term *const *formulas, uint32_t count);

/* Drops the last outcome. Cannot stop. */
void solver_forget_outcome(solver *solver);
/* Makes uninterpreted sorts infinite again, once no model needs them small. */
void solver_lift_bounds(solver *solver);

#endif
