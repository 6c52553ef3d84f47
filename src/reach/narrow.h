/* Lazy narrowing: all solutions of a conjunction, by unification and by splitting a variable on its
 * constructors where an evaluation needs its root.
 */
#ifndef COPSE_REACH_NARROW_H
#define COPSE_REACH_NARROW_H

#include "reach/expression.h"
#include "reach/state.h"

typedef VECTOR(expression *) expression_vector;

typedef struct {
    const expression_vector *conjuncts; /* where there is a choice, the first is split first */
    const expression_vector *given;     /* the constants of the state to start from */
    const expression_vector *wanted;    /* those of the states to give */
    state_policy *policy;
} stage_task;

/* Replaces the solutions, which may repeat. It undoes all earlier work of the space. Without a
 * state, nothing is given. It may take exponential time, so run it under budget_attempt. */
void narrow_stage(tree_space *space, stage_task task, const symbolic_state *start,
                  state_vector *solutions);

#endif
