/* The names of theories that copse does not have, so that it can say so. */
#ifndef COPSE_SMTLIB_ELABORATE_UNSUPPORTED_H
#define COPSE_SMTLIB_ELABORATE_UNSUPPORTED_H

#include "smtlib/elaborate/context.h"

/* For a name that is not declared. Returns if it belongs to no such theory. */
void reject_if_unsupported(context *context, name_space space, const node *name);

#endif
