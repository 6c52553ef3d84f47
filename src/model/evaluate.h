/* The meaning of terms in a model. It shares no reasoning with the engines, so it can check them.
 *
 * Connectives and `ite` are lazy and three-valued. When a selector or an operator is used at an
 * open point that has no entry, one is added with the result, so that the model shows every
 * choice that an evaluation relied on.
 */
#ifndef COPSE_MODEL_EVALUATE_H
#define COPSE_MODEL_EVALUATE_H

#include "model/model.h"

/* The value of a closed term. NULL if it depends on a quantifier that cannot be decided, or on a
 * recursive call that does not end within a bounded number of steps. */
value *model_evaluate(model *model, term *closed);

/* The same, with values for the term's free variables. */
value *model_evaluate_with(model *model, term *open, term *const *variables, value *const *values,
                           uint32_t count);

/* Whether all of the formulas are known to be true. */
bool model_satisfies(model *model, term *const *formulas, uint32_t count);

#endif
