/* The attributes of (! term ...): names for terms, and hints for the quantifier around them. */
#ifndef COPSE_SMTLIB_ELABORATE_ATTRIBUTES_H
#define COPSE_SMTLIB_ELABORATE_ATTRIBUTES_H

#include "smtlib/elaborate/context.h"

/* One that copse does not know is ignored. */
void obey_attribute(context *context, node *attribute, term *annotated);

#endif
