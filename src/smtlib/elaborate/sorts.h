/* From the syntax of a sort to the sort, and the commands that name sorts other than datatypes. */
#ifndef COPSE_SMTLIB_ELABORATE_SORTS_H
#define COPSE_SMTLIB_ELABORATE_SORTS_H

#include "smtlib/elaborate/family.h"

enum { WIDEST_BITVECTOR = 1 << 24, MOST_SORT_PARAMETERS = 1 << 16 };

sort *elaborate_sort(context *context, const node *written);

/* Local sort parameters stay open. Makes no instance, so datatypes may still be unfinished. */
scheme elaborate_scheme(context *context, arena *arena, const node *written);

/* Makes each symbol of the list a local sort parameter. */
void bind_sort_parameters(context *context, const node *list);

/* A global binding for a sort's name, which must be new. */
binding *bind_sort_name(context *context, const node *name, binding_kind kind);
/* The same for a new family, which has only its name and arity yet. */
family *bind_family(context *context, const node *name, uint32_t arity);

void declare_sort(context *context, const node *name, uint32_t arity);
void define_sort(context *context, const node *name, const node *parameters, const node *meaning);

#endif
