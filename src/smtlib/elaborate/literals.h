/* Numbers, bit-vectors, strings and the elements of uninterpreted sorts, as they are written. */
#ifndef COPSE_SMTLIB_ELABORATE_LITERALS_H
#define COPSE_SMTLIB_ELABORATE_LITERALS_H

#include "smtlib/elaborate/context.h"

term *elaborate_literal(context *context, const node *written);

/* An identifier that stands for a literal: (_ bv5 8), (_ char #x41), z3's -5, or @U_2 as models
 * have it, which needs a hint. NULL for any other. */
term *literal_named(context *context, const node *name, sort *hint);

/* Records that the script names this element of an uninterpreted sort, which then has at least the
 * named ones, even if no term keeps them. */
void note_abstract_value(context *context, term *element);
/* For a transient command that declares a name after all: those so far last as long as that. */
void keep_abstract_values(context *context);

#endif
