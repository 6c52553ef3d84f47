/* Quantifiers by counterexamples, for those that are hard to eliminate only because they count or
 * have much Boolean structure, which the ground engines are good at.
 *
 * Each existential stands in the ground problem as an atom. A candidate model is checked against it
 * by the same method, one level down, and each atom that it gets wrong gives a valid lemma. Over
 * an infinite sort this may never end, so it runs in turns.
 */
#ifndef COPSE_EXACT_CEGQI_H
#define COPSE_EXACT_CEGQI_H

#include "ground/outcome.h"
#include "preprocess/settings.h"

/* For a closed formula that is its own bounds. Unknown if the quantifiers alternate too often. */
outcome solve_by_cegqi(store *store, const settings *settings, arena *arena, term *formula);

#endif
