/* `letrec` names the one solution of guarded equations, which is how cyclic values are written. */
#ifndef COPSE_SMTLIB_ELABORATE_LETREC_H
#define COPSE_SMTLIB_ELABORATE_LETREC_H

#include "smtlib/elaborate/context.h"

/* As elaborate_with_hint. Rejects equations that may have no solution, or several. */
term *elaborate_letrec(context *context, node *written, sort *hint);

#endif
