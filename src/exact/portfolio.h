/* Ways to decide a closed formula that is its own bounds. The model is built in the arena. */
#ifndef COPSE_EXACT_PORTFOLIO_H
#define COPSE_EXACT_PORTFOLIO_H

#include "ground/outcome.h"
#include "preprocess/settings.h"

/* The paper's way. Operators and recursive functions are unspecified, and have no variable. */
outcome solve_by_simplify(store *store, arena *arena, term *formula);

/* Eliminates the quantifiers and gives the rest to the ground solver. While that lasts, cheaper
 * ways get turns. Recursive functions are unspecified. */
outcome solve_by_elimination(store *store, const settings *settings, arena *arena, term *formula);

#endif
