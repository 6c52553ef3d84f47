/* The declaration of datatypes and codatatypes, in the forms of versions 2.5 and 2.6. */
#ifndef COPSE_SMTLIB_ELABORATE_DATATYPES_H
#define COPSE_SMTLIB_ELABORATE_DATATYPES_H

#include "smtlib/elaborate/family.h"

/* One of several datatypes that may contain each other. */
typedef struct {
    const node *name;
    const node *parameters;   /* a list of symbols, or NULL */
    const node *constructors; /* a list of (name (selector sort)...) */
    family *family;           /* filled in by the declaration */
} datatype_syntax;

/* Any of the four commands. */
void declare_datatypes_command(context *context, const node *command);

#endif
