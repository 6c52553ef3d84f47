/* Refuses parametric datatypes that would need infinitely many instances, as
 * Nest(T) = nil | cons(T, Nest(Pair(T, T))) does. */
#ifndef COPSE_SMTLIB_ELABORATE_REGULARITY_H
#define COPSE_SMTLIB_ELABORATE_REGULARITY_H

#include "smtlib/elaborate/datatypes.h"

/* The families have their constructors and their places. */
void require_regular_recursion(context *context, const datatype_syntax *datatypes, uint32_t count);

#endif
