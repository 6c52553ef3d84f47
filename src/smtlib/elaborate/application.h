/* Finds what the head of an application stands for: a local, a function of Core, one that the user
 * declared, or else one that is built in. So a user's own `fin` or `abs` hides copse's. */
#ifndef COPSE_SMTLIB_ELABORATE_APPLICATION_H
#define COPSE_SMTLIB_ELABORATE_APPLICATION_H

#include "smtlib/elaborate/context.h"

/* An identifier, with or without `as` and arguments. As elaborate_with_hint. */
term *elaborate_application(context *context, node *written, sort *hint);

#endif
