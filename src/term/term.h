/* Hash-consed terms. Formulas are terms of sort Bool.
 *
 * Equal structure means equal address, variables aside, which are all different. Arguments have
 * smaller ids than their term. The makers expect well-sorted arguments and simplify a little, in
 * ways that hold under both selector semantics and for any size of an uninterpreted sort; so the
 * result may be of another kind than the maker's name says. Arrays that are passed are copied.
 */
#ifndef COPSE_TERM_TERM_H
#define COPSE_TERM_TERM_H

#include "term/sort.h"
#include "term/store.h"
#include "term/symbol.h"

typedef enum {
    TERM_LITERAL,   /* number */
    TERM_VARIABLE,  /* name; bound by a binder or a definition */
    TERM_APPLY,     /* symbol(args): a constant, a function or an operator */
    TERM_CONSTRUCT, /* symbol(args); also true and false */
    TERM_SELECT,    /* symbol(args[0]) */
    TERM_TEST,      /* args[0] has the constructor `symbol` at its root */
    TERM_EQUAL,     /* two arguments of any one sort, Bool too */
    TERM_DISTINCT,  /* three or more arguments */
    TERM_FIN,
    TERM_NOT,
    TERM_AND,
    TERM_OR,
    TERM_ITE,    /* of any sort */
    TERM_EXISTS, /* binder; args[0] is the body. A forall is not, exists, not */
    TERM_LETREC, /* binder; args are each variable's binding, then the body */
} term_kind;

/* What occurs in a term, the term itself included. */
enum {
    TERM_OPEN = 1 << 0, /* a free variable */
    TERM_HAS_QUANTIFIER = 1 << 1,
    TERM_HAS_LETREC = 1 << 2,
    TERM_HAS_CONSTANT = 1 << 3,
    TERM_HAS_FUNCTION = 1 << 4,  /* unspecified, with arguments */
    TERM_HAS_RECURSION = 1 << 5, /* a recursively defined function */
    TERM_HAS_OPERATOR = 1 << 6,
    TERM_HAS_SELECTOR = 1 << 7,
    TERM_HAS_FIN = 1 << 8,
    TERM_HAS_OTHER = 1 << 9,  /* any kind but literals and constructors */
    TERM_HAS_ARRAY = 1 << 10, /* a term whose sort is, or reaches, an array sort */
};

/* The terms of one :pattern. They are hints: nothing about the meaning depends on them. */
typedef struct {
    uint32_t count;
    term **terms;
    bool excluded; /* from :no-pattern */
} pattern;

/* What a quantifier passes on to all that are made from it. It lives as long as they do. */
typedef struct {
    const char *name; /* the :qid, or else its place in the input */
    uint32_t weight;  /* the :weight; 1 if none was given */
} quantifier_label;

typedef struct {
    uint32_t count;
    term **variables;
    uint32_t free_count; /* exactly the variables that are free in the whole term */
    term **free_variables;
    uint32_t pattern_count;
    pattern *patterns;
    const quantifier_label *label; /* may be NULL */
} binder;

struct term {
    uint32_t id;
    uint32_t hash;
    uint16_t kind; /* a term_kind */
    uint16_t flags;
    uint32_t arity;
    sort *sort;
    union {
        symbol *symbol;
        mpq_srcptr number;
        const char *name;
        const binder *binder;
    };
    term *args[];
};

/* A finite tree written out. Two of them are equal only if they are the same term. */
static inline bool term_is_value(const term *term)
{
    return !(term->flags & TERM_HAS_OTHER);
}

static inline bool term_is_constant(const term *term)
{
    return term->kind == TERM_APPLY && term->arity == 0;
}

static inline bool term_applies(const term *term, operator_kind operation)
{
    return term->kind == TERM_APPLY && term->symbol->kind == SYMBOL_OPERATOR &&
           term->symbol->operation == operation;
}

static inline term *term_boolean(const store *store, bool truth)
{
    return truth ? store->true_term : store->false_term;
}

term *term_variable(store *store, const char *name, sort *sort);
/* A new internal constant. */
term *term_fresh_constant(store *store, const char *name, sort *sort);

/* Applies a symbol of any kind to as many arguments as its arity. */
term *term_apply(store *store, symbol *symbol, term *const *args);
term *term_select(store *store, symbol *selector, term *argument);
term *term_test(store *store, symbol *constructor, term *argument);
term *term_equal(store *store, term *left, term *right);
term *term_distinct(store *store, term *const *args, uint32_t count);
term *term_fin(store *store, term *argument);

term *term_not(store *store, term *argument);
/* Any count. Nested conjunctions and disjunctions are not flattened, to keep sharing. */
term *term_and(store *store, term *const *args, uint32_t count);
term *term_or(store *store, term *const *args, uint32_t count);
term *term_and2(store *store, term *left, term *right);
term *term_or2(store *store, term *left, term *right);
term *term_implies(store *store, term *premise, term *conclusion);
term *term_ite(store *store, term *condition, term *then, term *otherwise);

/* Variables that do not occur in the body are dropped. */
term *term_exists(store *store, term *const *variables, uint32_t count, term *body);
term *term_forall(store *store, term *const *variables, uint32_t count, term *body);
term *term_exists_with_patterns(store *store, term *const *variables, uint32_t count, term *body,
                                const pattern *patterns, uint32_t pattern_count);
term *term_exists_labelled(store *store, term *const *variables, uint32_t count, term *body,
                           const pattern *patterns, uint32_t pattern_count,
                           const quantifier_label *label);

/* The body, with the variables standing for the one solution of variable = binding. Each binding
 * has a constructor at its root and reaches these variables through constructors only; none that
 * lies on a cycle has a datatype sort. */
term *term_letrec(store *store, term *const *variables, term *const *bindings, uint32_t count,
                  term *body);

/* The same kind, symbol or binder on other arguments. */
term *term_rebuild(store *store, term *original, term *const *args);

#endif
