/* The functions on arrays. As in z3, an array may have several indices: (Array A B C) is
 * (Array A (Array B C)), and select and store take an index for each level that they go down. */
#ifndef COPSE_SMTLIB_ELABORATE_ARRAYS_H
#define COPSE_SMTLIB_ELABORATE_ARRAYS_H

#include "smtlib/elaborate/call.h"

/* NULL if the identifier is not one of them. */
call_handler *array_function_named(const node *name);

#endif
