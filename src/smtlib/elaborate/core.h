/* The functions of SMT-LIB's Core theory. Their names can be overloaded, but not hidden. */
#ifndef COPSE_SMTLIB_ELABORATE_CORE_H
#define COPSE_SMTLIB_ELABORATE_CORE_H

#include "smtlib/elaborate/call.h"

#define CORE_NAMES "true false not and or xor => = distinct ite"

/* NULL if the symbol is not one of them. */
call_handler *core_named(const node *name);

/* z3's other names for them, which a declaration does hide; or NULL. */
call_handler *core_synonym_named(const node *name);

#endif
