/* Opens records into their fields, and moves selectors, testers and equations inwards.
 *
 * A record is a sort with one constructor that is not recursive. Two kinds stay closed: those with
 * very many fields once nested ones are counted, and finite ones with several fields, whose
 * disequalities are worth more to counting than a disjunction would be. The formulas grow by a
 * constant factor at most. The contract is that of equations.h, whose pass should come next.
 */
#ifndef COPSE_PREPROCESS_RECORDS_H
#define COPSE_PREPROCESS_RECORDS_H

#include "preprocess/equations.h"

/* Rewrites each formula in place. */
void records_open(store *store, arena *arena, term_vector *formulas, conversion_stack *eliminated);

#endif
