/* What elaboration knows: the names in scope, and the command that is being read.
 *
 * Global bindings live in the store's arena, so they must be truncated before the store is
 * restored. Local ones, and all else that is only needed for one command, live in `scratch`.
 */
#ifndef COPSE_SMTLIB_ELABORATE_CONTEXT_H
#define COPSE_SMTLIB_ELABORATE_CONTEXT_H

#include "smtlib/elaborate/names.h"
#include "smtlib/read/syntax.h"
#include "term/term.h"

/* Keeps a rare path's locals out of the frames that deep terms pile up. */
#define OUT_OF_LINE __attribute__((noinline))

typedef VECTOR(pattern) pattern_vector;

typedef struct {
    store *store;
    arena *scratch;
    complaint *fault;
    names globals;
    bool real_numerals;       /* the logic has reals and no integers */
    bool overloads_core;      /* a name such as `or` has been declared at another rank */
    bool has_sort_parameters; /* one has been declared, so commands may be polymorphic */
    uint64_t macro_megabytes; /* once so much is in use, large macros are no longer expanded */

    const char *source; /* of the command; NULL for one that the library put together */
    names locals;
    pattern_vector *patterns; /* of the nearest quantifier; NULL outside any */
    symbol_vector recursive;  /* defined by this command, and not yet told to the solver */
    uint32_t expansions;      /* polymorphic definitions that are being instantiated */
} context;

typedef struct {
    uint32_t names, recursive;
    store_mark store;
} context_mark;

/* Forgets the last command. */
void context_begin(context *context, const char *source);

/* Leaves no local name in scope, and returns the ones to put back. */
names context_hide_locals(context *context);

context_mark context_save(const context *context);
void context_restore(context *context, context_mark mark);

/* The newest binding of a symbol, local before global; or NULL. */
binding *context_find(const context *context, name_space space, const node *name);

/* Binds a local name, which must not have been bound since the locals numbered `siblings`. */
binding *context_bind_local(context *context, name_space space, const node *name, binding_kind kind,
                            uint32_t siblings);

/* A symbol's name as a C string that lives as long as what the store holds now. */
const char *context_keep_name(context *context, const node *name);

/* Ends the command with an error at this node. */
_Noreturn void reject(context *context, const node *where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Suggests a near name from those in scope, or from the words in `builtins`. */
_Noreturn void reject_unknown(context *context, name_space space, const node *name,
                              const char *builtins);

/* For messages. */
const char *show_node(context *context, const node *node);
const char *show_sort(context *context, const sort *sort);
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* The value of a numeral, which must lie between the bounds. */
uint32_t context_number(context *context, const node *numeral, uint32_t least, uint32_t most,
                        const char *what);

#endif
