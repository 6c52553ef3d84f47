/* One check, for the solver's own files. */
#ifndef COPSE_SOLVER_CHECK_H
#define COPSE_SOLVER_CHECK_H

#include "solver/solver.h"

/* Whether the ground solver can take these formulas under the solver's settings. */
bool solver_is_ground(const solver *solver, term *const *formulas, uint32_t count);

/* Whether the assertions are axioms of the kind that the kept prover is for. */
bool solver_may_keep_prover(const solver *solver);
incremental_problem solver_problem_to_keep(const solver *solver, bool needs_prover);

/* The assertions, then the assumptions of the last check. */
term_vector solver_formulas(const solver *solver, arena *arena);

/* Decides the assertions under these assumptions, under no limit. The model and the witnesses are
 * made in the arena; after sat without a model, the kept ground solver can build it. */
outcome solver_decide(solver *solver, arena *arena, term_vector assumptions, map *witnesses);

/* Decides the formulas afresh, with the recursive definitions in scope, under no limit. */
verdict solver_decide_apart(const solver *solver, const settings *settings, term_vector formulas);

/* Drops the last outcome. Cannot stop. */
void solver_forget_outcome(solver *solver);

#endif
