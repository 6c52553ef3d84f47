/* The problem of a check as the paper's procedure would get it, for printing. */
#ifndef COPSE_SOLVER_DUMP_H
#define COPSE_SOLVER_DUMP_H

#include "solver/solver.h"

typedef struct {
    term_vector formulas;
    bool default_values; /* the semantics under which they are to be read */
} tree_problem;

/* The assertions and the assumptions, with selectors out and fin guards in. Recursive definitions
 * have no such translation, so with one in scope the problem stays as it is. */
tree_problem solver_as_trees(solver *solver, arena *arena, term *const *assumptions,
                             uint32_t count);

#endif
