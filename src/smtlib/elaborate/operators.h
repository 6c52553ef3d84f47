/* The operators on Int, Real, String and bit-vectors, reduced to the binary ones of the store. */
#ifndef COPSE_SMTLIB_ELABORATE_OPERATORS_H
#define COPSE_SMTLIB_ELABORATE_OPERATORS_H

#include "smtlib/elaborate/call.h"

/* NULL if the identifier is not one of them. */
call_handler *operator_named(const node *name);

#endif
