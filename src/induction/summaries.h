/* Guesses at what a function does to the measures of its arguments.
 *
 * The size of a result is fitted to a polynomial in the sizes of the arguments, with maxima and
 * quotients. On numerals that is the function itself, so their arithmetic becomes that of integers.
 * The occurrences of a value in a result are fitted to its occurrences in the arguments. All of
 * this goes by the results of tests, never by a function's name or form.
 */
#ifndef COPSE_INDUCTION_SUMMARIES_H
#define COPSE_INDUCTION_SUMMARIES_H

#include "induction/waterfall.h"

/* Each takes a call on variables and values, and adds claims that have passed the tests. */

/* summaries.c */
void guess_sizes(waterfall *prover, arena *arena, term *call, term_vector *claims);

/* occurrences.c */
/* For a function that counts or compares the elements of trees. */
void guess_counting(waterfall *prover, arena *arena, term *call, term_vector *claims);
/* For one that builds trees of such elements. */
void guess_occurrences(waterfall *prover, arena *arena, term *call, sort *element,
                       term_vector *claims);

#endif
