/* The instances of polymorphic assertions that a problem needs.
 *
 * An assertion is taken at the sorts at which the problem uses one of its functions, and the
 * functions of each instance count as used in turn. If there are few choices of sorts, it is taken
 * at all of them. Either way instances may be missing, so they can prove `unsat` only.
 */
#ifndef COPSE_SMTLIB_ELABORATE_MONOMORPHISE_H
#define COPSE_SMTLIB_ELABORATE_MONOMORPHISE_H

#include "smtlib/elaborate/polymorphism.h"

typedef struct {
    term *formula;
    uint32_t source; /* the place of its assertion */
} assertion_instance;

typedef VECTOR(assertion_instance) instance_vector;

/* `roots` are the problem's other formulas. The result lies in the context's scratch arena. */
instance_vector monomorphise(context *context, const node *where, const stencil *const *assertions,
                             uint32_t count, term_vector roots);

#endif
