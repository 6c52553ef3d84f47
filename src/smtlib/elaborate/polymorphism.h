/* Functions and assertions with sort parameters, from `par` or from declare-sort-parameter.
 *
 * Each keeps the text of its command, and is elaborated anew for each choice of sorts. It is tried
 * at once on sorts about which nothing is known, so that a fault is reported where it stands.
 */
#ifndef COPSE_SMTLIB_ELABORATE_POLYMORPHISM_H
#define COPSE_SMTLIB_ELABORATE_POLYMORPHISM_H

#include "smtlib/elaborate/family.h"
#include "smtlib/elaborate/signature.h"

/* A command from which instances are made. */
typedef struct stencil stencil;

/* The function at this index of the command, or NULL if its rank has no sort parameter. */
generic *polymorphic_function(context *context, const node *command, uint32_t index,
                              const signature *signature);
void check_polymorphic_function(context *context, const node *name, const generic *function);

/* What an assert command says, or NULL if it has no sort parameter. */
stencil *polymorphic_assertion(context *context, node *command);

/* Appends its instances at the sorts that exist, up to a bound. */
void instantiate_assertion(context *context, const node *where, const stencil *assertion,
                           uint32_t sort_count, term_vector *instances);

#endif
