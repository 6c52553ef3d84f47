/* The paper's normalize, from terms to formulas, with each quantifier eliminated on the way up.
 *
 * An atom over constructors, variables and parameters is a basic. Any other subterm of an atom,
 * such as an ite or a selector on a bound variable, gets a variable to stand in for it. That is
 * defined by a formula and eliminated at once, so the atom can be negated like any other.
 */
#ifndef COPSE_SIMPLIFY_NORMALIZE_H
#define COPSE_SIMPLIFY_NORMALIZE_H

#include "simplify/context.h"
#include "simplify/dependence.h"

/* The dependences are those of the term, and accept it. */
formula normalize_equivalent(context *current, const dependences *found, term *root);

/* A formula with the same models as the conjunction of the terms, but for further variables:
 * those of outer existentials, and the stand-ins for closed terms, are left free. */
formula normalize_equisatisfiable(context *current, const dependences *found, term *const *roots,
                                  uint32_t count);

#endif
