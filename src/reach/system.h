/* A chain made ready to run: its stages as expressions, and the bounds on its measures. */
#ifndef COPSE_REACH_SYSTEM_H
#define COPSE_REACH_SYSTEM_H

#include "reach/chain.h"
#include "reach/measure.h"
#include "reach/narrow.h"

typedef struct {
    tree_space *space;
    sort_graph sorts;
    stage_chain chain; /* a cut may have terms of the conjuncts, where its stages have names */
    expression_vector *stages, *cuts; /* as in the chain */
    bool *is_typical; /* by stage: it is the middle one, but for the names of its constants */
    measure_vector measures; /* each has its bounds */
    bool is_refuted;         /* by a measure, or by a stage without solutions */
} transition_system;

/* NULL if the conjuncts, which are as for chain_find, are no chain over finite trees. Takes time
 * about linear in their size. */
transition_system *transition_system_find(store *store, arena *arena, const term_vector *conjuncts);

#endif
