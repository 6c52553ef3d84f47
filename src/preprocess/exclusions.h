/* Disequalities out of exclusions, so that counting sees them.
 *
 * A problem that was first written for a SAT solver says that x and y differ value by value:
 * not (x = v and y = v), for each v of their sort. Those clauses become x != y.
 */
#ifndef COPSE_PREPROCESS_EXCLUSIONS_H
#define COPSE_PREPROCESS_EXCLUSIONS_H

#include "term/term.h"

/* The conjuncts have no binders, and stay equivalent. */
void exclusions_to_differences(store *store, term_vector *conjuncts);

#endif
