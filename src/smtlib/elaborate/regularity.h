/* Parametric datatypes that need infinitely many instances, as
 * Nest(T) = nil | cons(T, Nest(Pair(T, T))) does. */
#ifndef COPSE_SMTLIB_ELABORATE_REGULARITY_H
#define COPSE_SMTLIB_ELABORATE_REGULARITY_H

#include "smtlib/elaborate/datatypes.h"

/* The families have their constructors and their places. If their recursion is not regular, marks
 * them so, and rejects one that has no value: that cannot be seen in instances that are cut off. */
void check_regularity(context *context, const datatype_syntax *datatypes, uint32_t count);

#endif
