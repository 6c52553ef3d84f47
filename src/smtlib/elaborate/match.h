/* `match` becomes a chain of `ite` on testers, with selectors for the pattern's variables. */
#ifndef COPSE_SMTLIB_ELABORATE_MATCH_H
#define COPSE_SMTLIB_ELABORATE_MATCH_H

#include "smtlib/elaborate/context.h"

/* As elaborate_with_hint. */
term *elaborate_match(context *context, node *written, sort *hint);

#endif
