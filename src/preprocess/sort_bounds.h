/* Finite sizes for uninterpreted sorts, for the length of one piece of work.
 *
 * The engines read sizes from the sorts' facts. So whoever needs other sizes lends them to the
 * sorts for as long as an arena lives, and the sorts are infinite again after it, even after a
 * stop.
 */
#ifndef COPSE_PREPROCESS_SORT_BOUNDS_H
#define COPSE_PREPROCESS_SORT_BOUNDS_H

#include "model/model.h"

/* Until the arena is freed, exactly these sorts are bounded. Such arenas go in the reverse order of
 * these calls, and none of the sorts that exist now is taken back before. */
void sorts_bound(arena *extent, store *store, sort_bounds bounds);

#endif
