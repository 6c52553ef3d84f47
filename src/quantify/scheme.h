/* One proof by structural induction: the choice of a constant, its cases and its hypotheses. */
#ifndef COPSE_QUANTIFY_SCHEME_H
#define COPSE_QUANTIFY_SCHEME_H

#include "quantify/knowledge.h"

/* A formula to be refuted, and constants of it that occur in no other formula or definition. */
typedef struct {
    term *formula;
    term_vector constants;
} goal;

typedef struct {
    const knowledge *known; /* its formulas are the axioms and the lemmas */
    uint64_t ticks;         /* for each case */
    uint32_t depth;         /* of nested inductions */
} proof_effort;

bool scheme_refutes_directly(proof_effort effort, goal goal);
bool scheme_refutes_by_induction(proof_effort effort, goal goal);

/* Whether a datatype that is recursive can be reached from the sort through datatypes. */
bool scheme_applies_to(arena *arena, const sort *sort);

/* That the goal's formula is false for all values of its constants. */
term *goal_denied(store *store, arena *arena, goal goal);

#endif
