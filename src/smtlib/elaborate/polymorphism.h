/* Functions, assertions and goals with sort parameters, from `par` or from declare-sort-parameter.
 * Functions and assertions are stencils, of which the solver sees instances. */
#ifndef COPSE_SMTLIB_ELABORATE_POLYMORPHISM_H
#define COPSE_SMTLIB_ELABORATE_POLYMORPHISM_H

#include "smtlib/elaborate/stencil.h"

bool signature_is_polymorphic(context *context, const signature *signature);

/* For a signature of which that is true, from a kept command. It can be called before it is
 * checked only if it is recursive. */
stencil *polymorphic_function(context *context, const signature *signature);
void check_polymorphic_function(context *context, stencil *function);

/* What an assert command says, or NULL if it has no sort parameter. */
stencil *polymorphic_assertion(context *context, node *command);

static inline uint32_t stencil_parameter_count(const stencil *stencil)
{
    return stencil->parameters.count;
}

/* `true` if the instance needs a sort that is refused. */
term *assertion_at(context *context, const node *where, const stencil *assertion,
                   sort *const *arguments);

/* What `prove` is given, at stand-ins for its sort parameters, and at new constants for the
 * variables of its outer foralls. */
term *elaborate_goal(context *context, node *written, term_vector *constants);

#endif
