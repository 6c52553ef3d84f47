/* Models in which the uninterpreted sorts under quantifiers are finite.
 *
 * Sizes start at one. When a choice of sizes is refuted, the sorts are found whose bounds the
 * refutation needs; any model with these sizes or larger ones is larger in one of those sorts, so
 * only they grow. If no choice is left there is no model at all, finite or not.
 */
#ifndef COPSE_QUANTIFIER_FINITE_MODELS_H
#define COPSE_QUANTIFIER_FINITE_MODELS_H

#include "recursion/definitions.h"

typedef struct sizing sizing;

/* NULL if no variable reaches an uninterpreted sort. */
sizing *sizing_new(const knowledge *known);

/* Works for about so many ticks. A model has the sizes as its bounds. */
outcome sizing_run(sizing *sizing, uint64_t ticks);

bool sizing_is_exhausted(const sizing *sizing);

#endif
