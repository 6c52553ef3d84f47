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

/* What the attributes of its body say about a quantifier. */
typedef struct {
    VECTOR(pattern) patterns;
    quantifier_label label;
} quantifier_hints;

/* Counts lines and columns through the command's text. */
typedef struct {
    place start, reached;
    uint32_t offset; /* of `reached` */
} place_cursor;

/* Doubling it serves scripts that repeat more names, and takes longer to clear at each reset. */
enum { PLAIN_NAMES = 64 };

typedef struct context {
    store *store;
    arena *scratch;
    diagnostic *fault;
    names globals;
    bool real_numerals;       /* the logic has reals and no integers */
    bool overloads_core;      /* a name such as `or` has been declared at another rank */
    bool has_sort_parameters; /* one has been declared, so commands may be polymorphic */
    bool has_function_values; /* the script has had a function sort or a lambda */
    bool has_implicit_axioms; /* it has had a symbol that axioms.h knows about */
    bool has_stand_ins;       /* it has had a sort that stand_ins.h knows about */
    uint64_t macro_megabytes; /* once so much is in use, large macros are no longer expanded */
    uint64_t *plain_names;    /* PLAIN_NAMES names of up to 8 bytes that are not built in, or 0 */

    const char *source; /* of the command; NULL for one that the library put together */
    place_cursor cursor;
    names locals;
    uint32_t horizon;              /* global sorts and functions from this position on are unseen */
    quantifier_hints *quantifier;  /* the nearest one; NULL outside any */
    symbol_vector recursive;       /* defined by this command, and not yet told to the solver */
    struct stencil_use *stencil;   /* the innermost that is being instantiated, or NULL */
    const node *blamed;            /* if not NULL, the place in the command for any error */
    bool is_in_rule;               /* the names from declare-var may be used */
    bool is_transient;             /* the command declares nothing that keeps its terms */
    bool names_element;            /* the command has an abstract value */
    bool met_unsupported;          /* the error is about a theory that copse lacks */
    const char *numeric_parameter; /* the error is about arithmetic on this sort parameter */
    term_vector abstract_values;   /* that a transient command has named */
} context;

typedef struct {
    uint32_t names, recursive;
    store_mark store;
} context_mark;

/* Forgets the last command. */
void context_begin(context *context, const char *source, place start);

/* Leaves no local name in scope, and returns the ones to put back. */
names context_hide_locals(context *context);

context_mark context_save(const context *context);
void context_restore(context *context, context_mark mark);

/* Runs `work`, with no local names. If that rejects its input, takes back all that it did and
 * returns false. The fault stays, so stopping with STOP_REJECTED passes it on. */
bool context_attempt(context *context, void (*work)(struct context *, void *), void *data);

/* The newest global binding of a symbol that can be seen from here; or NULL. */
binding *context_find_global(const context *context, name_space space, const node *name);
/* The same, but a local one comes first. */
binding *context_find(const context *context, name_space space, const node *name);

/* Binds a local name, which must not have been bound since the locals numbered `siblings`. */
binding *context_bind_local(context *context, name_space space, const node *name, binding_kind kind,
                            uint32_t siblings);

/* Facts about what the store holds. They go when the scope in which they were recorded does. */
typedef enum {
    RECORD_ABSTRACT_VALUE,    /* by term id: a literal that the script has named */
    RECORD_ABSTRACT_VALUES,   /* the list of those */
    RECORD_AXIOM,             /* by symbol id: the formula that says what it means */
    RECORD_CLOSURE,           /* by symbol id: the definition of a lambda */
    RECORD_CLOSURE_OF_BODY,   /* by the ids of a lambda's body and variable: its symbol */
    RECORD_COPY,              /* by symbol id: the first copy of a higher-order function */
    RECORD_COPIED_AGAIN,      /* the list of those that have several, as withheld definitions */
    RECORD_CUT_OFF,           /* by symbol id: an instance that was left without its definition */
    RECORD_DOUBT,             /* the list of reasons not to trust `sat` */
    RECORD_ELEMENT_NAME,      /* by term id: how an abstract value was first written */
    RECORD_HIGHER_ORDER,      /* by symbol id: a recursive function with a function parameter */
    RECORD_RELATION,          /* by symbol id: from declare-rel */
    RECORD_RULE_VARIABLE,     /* by symbol id: from declare-var */
    RECORD_SPECIALISATION,    /* by the id of a call on standard variables: its symbol */
    RECORD_STAND_IN,          /* by sort id */
    RECORD_STANDARD_VARIABLE, /* by sort id and position */
    RECORD_UNKNOWN_FIN,       /* by sort id: the predicate that stands for fin */
    RECORD_UNUSABLE,          /* by symbol id: why its definition could not be read */
    RECORD_ORDER,             /* by sort id and index: the relation */
    RECORD_WITHHELD,          /* the list of definitions that the solver sees only instances of */
} record_kind;

void context_record(context *context, record_kind kind, uint64_t key, void *record);
/* The newest record for this key, or NULL. */
void *context_recall(const context *context, record_kind kind, uint64_t key);
/* A list has the key 0. This is its newest entry, from which `older` leads on. */
const binding *context_records(const context *context, record_kind kind);

/* From here to the end of the scope the solver is told less than the script says, so `sat` becomes
 * `unknown`. The reason is a string constant. */
void context_doubt(context *context, const char *reason);

/* The line and column of a node. Cheap if nodes are asked for in the order of the text. */
place context_place(context *context, const node *node);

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
