/* Axioms that define a function.
 *
 * An axiom `forall xs. guard => f(shapes) = result` is a case of f if its shapes are built from
 * constructors and bind all of xs. Cases that agree wherever they overlap make one definition,
 * which calls a new unspecified function where none of them applies.
 */
#ifndef COPSE_RECURSION_AXIOMS_H
#define COPSE_RECURSION_AXIOMS_H

#include "recursion/definitions.h"

/* Moves such axioms from the formulas into definitions, of functions that had none. */
function_vector axioms_extract_definitions(specification *spec);

#endif
