/* A quantifier-free problem, simplified in ways that only hold for the whole of it. */
#ifndef COPSE_GROUND_WHOLE_H
#define COPSE_GROUND_WHOLE_H

#include "preprocess/equations.h"
#include "unroll/unroll.h"

typedef struct {
    term_vector conjuncts; /* satisfiable exactly when the original formulas are */
    conversion_stack eliminated;
    /* The same two at an earlier point, when states still had names and each step stood alone. */
    term_vector steps;
    conversion_stack eliminated_from_steps;
} whole;

/* The formulas have no binders. */
whole whole_simplify(store *store, arena *arena, const term_vector *formulas);

/* The groups are in the constants of `steps`. */
unroll_problem whole_for_unroll(store *store, arena *arena, const whole *problem,
                                list_group_vector groups);

#endif
