/* A check with objectives, for the solver's own files. It is a series of ordinary checks under
 * assumptions, so it works for every kind of problem, and leaves the assertions alone. */
#ifndef COPSE_SOLVER_OPTIMISE_H
#define COPSE_SOLVER_OPTIMISE_H

#include "solver/solver.h"
#include "util/rational.h"

typedef struct {
    solver *solver;
    arena *arena;
    term_vector kept;    /* the user's assumptions, then what keeps the settled objectives so */
    arena *models[2];    /* of the best model so far, which is the solver's last, and of the next */
    const char *failure; /* why a check said unknown */
} optimiser;

/* optimise.c: in place of a plain check, under the limits. Gives why it was stopped, or NULL. */
const char *solver_optimise(solver *solver);

/* A check under `kept` and these. After sat its model is the best one. */
verdict optimiser_try(optimiser *run, term *const *assumptions, uint32_t count);
/* In the best model; NULL, with a failure, if it cannot be told. */
value *optimiser_value(optimiser *run, term *closed);
term *optimiser_literal(optimiser *run, rational number);

/* bound_search.c and maxsat.c: each settles an objective and adds to `kept`, or leaves a failure.
 */
void optimise_number(optimiser *run, objective *goal);
void optimise_soft_group(optimiser *run, uint32_t group);

#endif
