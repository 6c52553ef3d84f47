/* A formula as a chain of stages, which is what bounded model checking writes.
 *
 * Each stage is some conjuncts. Cut k lies before stage k, and its live constants are those that
 * occur on both sides of it, so the first and the last cut have none. The stages are found from
 * which conjuncts equate which trees, and not from the order or the names of anything. Every model
 * of the formula extends to a model of the stages; a conjunct that fits nowhere is left out.
 */
#ifndef COPSE_REACH_CHAIN_H
#define COPSE_REACH_CHAIN_H

#include "reach/sorts.h"

typedef struct {
    uint32_t length;     /* in stages; 0 if the formula is no chain */
    term_vector *stages; /* in each, those that equate trees come first */
    term_vector *cuts;   /* one more */
} stage_chain;

/* The conjuncts have no binders. Constants that are other names for each other should have been
 * merged, and no others substituted. Takes about linear time, unless they share large parts. */
stage_chain chain_find(store *store, arena *arena, sort_graph *sorts, const term_vector *conjuncts);

#endif
