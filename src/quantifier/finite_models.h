/* Models in which the uninterpreted sorts under quantifiers are finite.
 *
 * Sizes start at one. When a choice of sizes is refuted, the sorts are found whose bounds the
 * refutation needs; any model with these sizes or larger ones is larger in one of those sorts, so
 * only they grow. If no choice is left there is no model at all, finite or not.
 */
#ifndef COPSE_QUANTIFIER_FINITE_MODELS_H
#define COPSE_QUANTIFIER_FINITE_MODELS_H

#include "recursion/definitions.h"

typedef struct finite_model_search finite_model_search;

/* NULL if no variable reaches an uninterpreted sort. */
finite_model_search *finite_models_new(const specification *spec);

/* Works for about so many ticks. A model has the sizes as its bounds. */
outcome finite_models_run(finite_model_search *search, uint64_t ticks);

bool finite_models_are_exhausted(const finite_model_search *search);

#endif
