/* Quantifier elimination for trees whose leaves meet linear arithmetic.
 *
 * Blocks of quantifiers go from the inside out, each in three steps:
 *
 * 1. Each leaf that arithmetic looks at gets a name: head(x) < 5 becomes head(x) = m and m < 5.
 * 2. The simplifier eliminates the trees. It takes the names as free, and so its result is exact
 *    for each of their values. That result has them only in comparisons with leaves of free trees.
 * 3. The names are eliminated as numbers.
 *
 * So a leaf escapes a difference only if its constraints leave it room: step 2 keeps the difference
 * as one between numbers, and step 3 counts.
 */
#ifndef COPSE_EXACT_LEAVES_H
#define COPSE_EXACT_LEAVES_H

#include "term/term.h"

/* Whether an operator is applied to a quantified variable. */
bool has_open_operator(arena *arena, term *formula);

/* For a closed formula that simplify would accept but for linear arithmetic on its variables.
 * NULL if the ground solver could not decide one of the questions on the way. */
term *eliminate_with_numbers(store *store, term *existential);

#endif
