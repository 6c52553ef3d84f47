/* z3's special relations: (_ partial-order n), (_ linear-order n), (_ tree-order n) and
 * (_ piecewise-linear-order n). There is one for each name, index and sort. */
#ifndef COPSE_SMTLIB_ELABORATE_ORDERS_H
#define COPSE_SMTLIB_ELABORATE_ORDERS_H

#include "smtlib/elaborate/call.h"

/* NULL if the identifier is not one of them. */
call_handler *order_named(const node *name);

#endif
