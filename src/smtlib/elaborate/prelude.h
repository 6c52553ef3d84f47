/* Datatypes that other solvers have built in: z3's List and cvc5's Nullable.
 * Each is declared when a script first relies on it, so a script's own sort may have its name. */
#ifndef COPSE_SMTLIB_ELABORATE_PRELUDE_H
#define COPSE_SMTLIB_ELABORATE_PRELUDE_H

#include "smtlib/elaborate/family.h"

/* For the name of a sort that is not declared. NULL if it is neither of the two. */
family *prelude_declare_sort(context *context, const node *name);

/* Whether this is one of the two, and a script's own sort has since taken its name. */
bool prelude_is_hidden(const context *context, const family *family);

/* For the name of a function that is not declared. True if it may be declared now. */
bool prelude_declare_function(context *context, const node *name);

#endif
