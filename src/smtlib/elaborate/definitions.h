/* The commands that declare and define functions. */
#ifndef COPSE_SMTLIB_ELABORATE_DEFINITIONS_H
#define COPSE_SMTLIB_ELABORATE_DEFINITIONS_H

#include "smtlib/elaborate/stencil.h"

/* declare-fun or declare-const; or define-fun or define-const, which make a macro. */
void declare_function(context *context, node *command);

/* define-fun-rec or define-funs-rec. A function that does not call itself, even through others, is
 * a macro. The rest are left in the context, for the solver, or else recorded as withheld. */
void define_recursive_functions(context *context, node *command);

/* A recursive function of which the solver sees only instances or specialised copies. */
typedef struct {
    const stencil *stencil; /* if it is polymorphic */
    symbol *symbol;         /* otherwise */
    bool is_harmless;       /* those are known to say all that the definition does */
    bool is_closed;         /* it is known to reach no declared symbol */
} withheld_definition;

#endif
