/* Lemmas for the calls that proofs got stuck on.
 *
 * A wish is a small pattern from a stuck branch, such as f(g(x, y), z). Small terms over its
 * variables are searched for one that agrees with it on every test. This is theory exploration,
 * but only where the goal has asked for it.
 */
#ifndef COPSE_INDUCTION_WISHES_H
#define COPSE_INDUCTION_WISHES_H

#include "induction/waterfall.h"

/* wishes.c */
void wishes_note(waterfall *prover, term_vector literals);

/* conjectures.c */
/* Adds claims that equate the pattern with a term of up to so many new applications. */
void conjectures_for(waterfall *prover, arena *arena, term *pattern, uint32_t applications,
                     term_vector *claims);

#endif
