/* The commands that declare and define functions. */
#ifndef COPSE_SMTLIB_ELABORATE_DEFINITIONS_H
#define COPSE_SMTLIB_ELABORATE_DEFINITIONS_H

#include "smtlib/elaborate/context.h"

/* declare-fun or declare-const; or define-fun or define-const, which make a macro. */
void declare_function(context *context, node *command);

/* define-fun-rec or define-funs-rec. The functions are left in the context, for the solver. */
void define_recursive_functions(context *context, node *command);

#endif
