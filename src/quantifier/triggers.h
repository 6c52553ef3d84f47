/* Triggers: the terms whose matches among the ground terms suggest instances of a quantifier. */
#ifndef COPSE_QUANTIFIER_TRIGGERS_H
#define COPSE_QUANTIFIER_TRIGGERS_H

#include "term/term.h"

/* Each term is an application, a selection or a construction. Variables that none of them binds
 * are filled with whatever terms of their sort there are. */
typedef struct {
    term_vector terms;
    uint32_t penalty; /* added to the cost of its instances */
} trigger;

typedef VECTOR(trigger) trigger_vector;

/* The patterns of a closed `exists`, and inferred triggers; those cost more if it has patterns. */
trigger_vector triggers_choose(store *store, arena *arena, term *formula);

/* Whether matching looks inside the term. */
static inline bool trigger_can_match(const term *part)
{
    return part->kind == TERM_APPLY || part->kind == TERM_SELECT || part->kind == TERM_CONSTRUCT;
}

#endif
