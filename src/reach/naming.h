/* Names for the states of a chain that is written as one nested term, with `let` or `define-fun`.
 */
#ifndef COPSE_REACH_NAMING_H
#define COPSE_REACH_NAMING_H

#include "term/term.h"
#include "util/map.h"

typedef struct {
    term_vector conjuncts; /* the old ones with the names in them, and a definition for each name */
    map meanings;          /* by the id of a name: the old term */
} named_states;

/* Names each `ite` that is shared, or lies under a constructor or a selector. */
named_states states_name(store *store, arena *arena, const term_vector *conjuncts);

#endif
