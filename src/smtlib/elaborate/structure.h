/* The functions that come with datatypes without being declared: testers, `update`, `fin`, and
 * those of tuples. */
#ifndef COPSE_SMTLIB_ELABORATE_STRUCTURE_H
#define COPSE_SMTLIB_ELABORATE_STRUCTURE_H

#include "smtlib/elaborate/call.h"

/* NULL if the identifier is not one of them. */
call_handler *structure_function_named(context *context, const node *name);

#endif
