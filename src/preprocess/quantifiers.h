/* Exact steps on quantifiers, which hold for every size of the uninterpreted sorts.
 *
 * Nested binders are merged, variables that an equation or a tester fixes are resolved, binders
 * are split over disjunctions and independent conjuncts, and small finite sorts are written out.
 */
#ifndef COPSE_PREPROCESS_QUANTIFIERS_H
#define COPSE_PREPROCESS_QUANTIFIERS_H

#include "term/term.h"

/* An equivalent term; the same one if no step applies. It may have free variables. */
term *quantifiers_reduce(store *store, term *root);

#endif
