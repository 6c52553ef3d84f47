/* The operators that the store lacks, written with those that it has: overflow predicates, signed
 * conversion, reductions, rotation by a term, `rem`, and powers with a literal exponent. */
#ifndef COPSE_SMTLIB_ELABORATE_DERIVED_H
#define COPSE_SMTLIB_ELABORATE_DERIVED_H

#include "smtlib/elaborate/call.h"

/* NULL if the identifier is not one of them. */
call_handler *derived_operator_named(const node *name);

#endif
