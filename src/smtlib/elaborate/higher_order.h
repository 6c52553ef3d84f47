/* The syntax of function values: `lambda`, `@`, z3's (_ as-array f), and functions that are given
 * fewer or more arguments than they were declared with. */
#ifndef COPSE_SMTLIB_ELABORATE_HIGHER_ORDER_H
#define COPSE_SMTLIB_ELABORATE_HIGHER_ORDER_H

#include "smtlib/elaborate/call.h"

/* As elaborate_with_hint. */
term *elaborate_lambda(context *context, node *written, sort *hint);

/* Applies a function value to the call's arguments from `first` on. */
term *apply_function_value(context *context, call *call, term *function, uint32_t first);

/* Whether so many arguments leave a function value, or are passed on to one. */
bool fits_as_function_value(const context *context, const symbol *function, const call *call);
/* For a call of which that is true. */
term *apply_curried(context *context, symbol *function, call *call);

/* NULL if the identifier is neither `@` nor as-array. */
call_handler *higher_order_function_named(const node *name);

#endif
