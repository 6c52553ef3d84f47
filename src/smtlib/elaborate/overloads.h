/* The global names of functions. One name may stand for several functions of different ranks. */
#ifndef COPSE_SMTLIB_ELABORATE_OVERLOADS_H
#define COPSE_SMTLIB_ELABORATE_OVERLOADS_H

#include "smtlib/elaborate/call.h"
#include "smtlib/elaborate/family.h"

/* Both reject a name that is taken at this rank. A macro may hide a selector, as in a model. */
binding *bind_symbol(context *context, const node *name, symbol *symbol);
void bind_generic(context *context, const node *name, generic *generic);

typedef struct {
    symbol *symbol; /* the one that fits best, if there is one and its sorts are all known */
    bool any_fits;
    const binding *chosen; /* that the symbol comes from */
} resolution;

/* Chooses among a binding and the older ones of its name, by the arguments that have been
 * elaborated and by the hint. */
resolution resolve_overloads(context *context, const binding *newest, const call *call);

/* The same for one binding alone. */
resolution resolve_function(context *context, const binding *function, const call *call);

/* The generic that TIP's (_ name sort...) means on so many arguments, or on any with UINT32_MAX;
 * NULL if the identifier is not of that kind. */
const generic *generic_at_sorts(context *context, const node *identifier, uint32_t count);

/* For a call that none of them fits. */
_Noreturn void reject_unfit(context *context, const binding *newest, const call *call);
_Noreturn void reject_ambiguous(context *context, const node *written);

/* The constructor or selector of this name that belongs to the sort; NULL or an error if none. */
symbol *find_member(context *context, const node *name, sort *owner, symbol_kind kind);
symbol *require_member(context *context, const node *name, sort *owner, symbol_kind kind);

#endif
