/* The paper's solveNested and depth reduction (rule 16), as a depth-first search.
 *
 * Instead of multiplying a formula out, the search takes one option of one disjunction at a time
 * and propagates. Each branch that survives is a normal formula of depth 2, for solve_final.
 * The context is empty before and after each of these functions.
 */
#ifndef COPSE_TREES_NESTED_H
#define COPSE_TREES_NESTED_H

#include "model/model.h"
#include "trees/cubes.h"
#include "util/verdict.h"

#define NO_TICK_LIMIT UINT64_MAX

typedef struct {
    uint64_t ticks;         /* the budget's count, not an amount */
    uint32_t general_cubes; /* 0 for no limit */
} nested_limits;

/* Fills the set with cubes whose disjunction is the formula, with every variable but the set's
 * existentially quantified. False if it gave up at a limit. */
bool solve_nested(cube_set *set, formula subject, nested_limits limits);

/* The same as one formula, in which the disjunctions that stop depending on bound variables are
 * kept whole. That is less simplified, but can be exponentially smaller. The set is its own. */
formula solve_nested_partly(cube_set *set, formula subject);

/* Stops at the first disjunct, and puts its witness into the model if there is one. Unknown only
 * past the limit. */
verdict solve_nested_once(context *current, formula subject, uint64_t tick_limit, model *model);

#endif
