/* Makes terms first-order, as far as that goes.
 *
 * A closure that is applied gives way to its body, and an equation with a closure becomes one at
 * every argument. The solver never sees a higher-order function itself: a call becomes one of a
 * copy, which is specialised to the closures among the arguments and takes what they capture. The
 * copy is the same function if the definition has one solution; see command/withheld.h.
 * What remains of a closure is an array with an axiom.
 */
#ifndef COPSE_SMTLIB_ELABORATE_SPECIALISE_H
#define COPSE_SMTLIB_ELABORATE_SPECIALISE_H

#include "smtlib/elaborate/context.h"

/* For every term that goes to the solver. Leaves the new functions in the context. */
term *specialise(context *context, term *root);

/* The same for the bodies of the functions that wait in the context. */
void specialise_definitions(context *context);

/* What a closure gives at each argument; NULL for another symbol. */
term *closure_axiom(context *context, symbol *symbol);

#endif
