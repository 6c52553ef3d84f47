/* Which selectors on quantified variables may meet another constructor.
 *
 * A selection is guarded if some order of lazy evaluation reaches it only after testers or
 * equations have ruled the other constructors out. What it gives on those then cannot matter. The
 * test is syntactic and errs on the side of unguarded.
 */
#ifndef COPSE_PREPROCESS_UNGUARDED_H
#define COPSE_PREPROCESS_UNGUARDED_H

#include "term/term.h"
#include "util/map.h"

typedef struct {
    term_vector list;
    map ids; /* the same terms, as a set */
} selection_set;

/* The selector terms with a variable in them that have an unguarded occurrence. */
selection_set unguarded_selections(store *store, arena *arena, term *formula);
/* The same for all selector terms of a formula without quantifiers. */
selection_set unguarded_ground_selections(store *store, arena *arena, term *formula);

#endif
