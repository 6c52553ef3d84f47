/* Symmetry breaking for the values of enumerations and small bit-vectors.
 *
 * Values are interchangeable if they occur only in top-level clauses (t = a or t = b ...), and in
 * the same ones. Swapping two of them throughout a model gives another model. So, whatever the
 * order of the terms, the i-th may be kept to the first i values of each such group.
 */
#ifndef COPSE_PREPROCESS_SYMMETRY_H
#define COPSE_PREPROCESS_SYMMETRY_H

#include "term/term.h"

/* Appends disequalities to the conjuncts of a whole problem, which have no binders. */
void break_symmetries(store *store, arena *arena, term_vector *conjuncts);

#endif
