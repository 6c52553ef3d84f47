/* Makes a blocked cube larger, so that its lemma says more. */
#ifndef COPSE_HORN_GENERALISE_H
#define COPSE_HORN_GENERALISE_H

#include "horn/frames.h"

/* Drops literals, replaces two bounds by their sum, and moves bounds outwards, as long as the cube
 * stays blocked at the level. The result lives in the arena. */
term_vector cube_generalise(frames *known, uint32_t predicate, term_vector cube, uint32_t level,
                            arena *arena);

/* Each equation between numbers as two bounds, so that one of them can go, and only the
 * tightest bound on each sum. */
term_vector cube_of_bounds(store *store, arena *arena, term_vector literals);

#endif
