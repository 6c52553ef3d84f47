/* Finds what the head of an application stands for: a local, a function of Core, one that the user
 * declared, or else one that is built in. So a user's own `fin` or `abs` hides copse's. */
#ifndef COPSE_SMTLIB_ELABORATE_APPLICATION_H
#define COPSE_SMTLIB_ELABORATE_APPLICATION_H

#include "smtlib/elaborate/call.h"

/* An identifier, with or without `as` and arguments. As elaborate_with_hint. */
term *elaborate_application(context *context, node *written, sort *hint);

/* NULL if no built-in function has this identifier. */
call_handler *builtin_named(context *context, const node *name);

/* Applies a function to arguments of the right sorts, or expands it if it is a macro. */
term *apply_or_expand(context *context, const node *name, symbol *function, term *const *arguments);

#endif
