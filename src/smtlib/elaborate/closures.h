/* Function values. A function is an array, and one of several arguments is an array of arrays.
 *
 * A lambda is a closure: an unspecified function, applied to the terms that the lambda captures.
 * These are the largest parts of its body that lack its variable, values aside. Lambdas that differ
 * only in such parts, and in names, share their symbol.
 */
#ifndef COPSE_SMTLIB_ELABORATE_CLOSURES_H
#define COPSE_SMTLIB_ELABORATE_CLOSURES_H

#include "smtlib/elaborate/context.h"

/* The function that gives `body` for the variables, in their order. */
term *closure_new(context *context, term *const *variables, uint32_t count, term *body);

/* If the symbol is a closure's: its body, whose parameters are the captured terms and then the
 * argument. Otherwise NULL. */
const definition *closure_definition(const context *context, const symbol *symbol);

/* A variable that depends only on its sort and position, so that terms over such variables are the
 * same term if they have the same form. */
term *standard_variable(context *context, sort *sort, uint32_t position);

#endif
