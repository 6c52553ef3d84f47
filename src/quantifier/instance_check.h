/* The checker for instances, which the checked build calls for each one.
 *
 * It shares no code with matching or substitution: the evaluator compares the instance with the
 * body, in a few made-up models. So it may miss a wrong instance, but never rejects a right one.
 */
#ifndef COPSE_QUANTIFIER_INSTANCE_CHECK_H
#define COPSE_QUANTIFIER_INSTANCE_CHECK_H

#include "quantifier/triggers.h"

/* Whether the arguments are closed and of the right sorts, and `claimed` is the body at them. */
bool instance_is_valid(store *store, const universal *formula, term *const *arguments,
                       term *claimed);

#endif
