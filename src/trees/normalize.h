/* The paper's normalize, from terms to formulas, with each quantifier eliminated on the way up.
 *
 * An atom over constructors, variables and parameters is a basic. Any other subterm of an atom,
 * such as an ite or a selector on a bound variable, gets a variable to stand in for it. That is
 * defined by a formula and eliminated at once, so the atom can be negated like any other.
 */
#ifndef COPSE_TREES_NORMALIZE_H
#define COPSE_TREES_NORMALIZE_H

#include "trees/context.h"

typedef struct normalizer normalizer;

/* For these formulas, in the workspace's arena. NULL if they are beyond the engine. */
normalizer *normalizer_new(context *current, term *const *roots, uint32_t count);

/* An equivalent of one of the formulas. Finished subformulas are remembered, so a call that the
 * budget has stopped can be made again after context_clear, and goes on from there. */
formula normalize(normalizer *task, term *subject);

/* A formula with the same models as the conjunction of the formulas, but for further variables:
 * those of outer existentials, and the stand-ins for closed terms, are left free. */
formula normalize_equisatisfiable(normalizer *task, term *const *roots, uint32_t count);

#endif
