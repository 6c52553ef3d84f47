/* Function symbols. Each has one rank: overloading and parameters end in the front end.
 * Names are copied, and mean nothing to the engines. */
#ifndef COPSE_TERM_SYMBOL_H
#define COPSE_TERM_SYMBOL_H

#include "term/operator.h"
#include "term/types.h"

typedef enum { SYMBOL_CONSTRUCTOR, SYMBOL_SELECTOR, SYMBOL_FUNCTION, SYMBOL_OPERATOR } symbol_kind;

/* symbol(parameters) = body, where the parameters are variables, as many as its arity. */
typedef struct {
    term **parameters;
    term *body;
} definition;

struct symbol {
    uint32_t id;
    symbol_kind kind;
    const char *name; /* without bars */
    uint32_t arity;
    sort **domain;
    sort *range;
    uint32_t index;        /* a constructor's place in its sort, a selector's in its constructor */
    symbol **selectors;    /* of a constructor */
    symbol *constructor;   /* of a selector */
    term *default_value;   /* of a selector, if the user set one; the front end keeps it in scope */
    bool internal;         /* made by the solver, and so never printed in a model */
    bool recursive;        /* from define-fun-rec; set before the first application is made */
    definition definition; /* of a recursive function */
    operator_kind operation;
    uint32_t indices[2]; /* of an operator such as (_ extract i j) */
    void *origin;        /* the front end's own */
    term *constant;      /* its term, if it has no arguments and that was made */
};

/* Becomes constructor `index` of `range`, and gets a selector for each field. */
symbol *symbol_constructor(store *store, sort *range, uint32_t index, const char *name,
                           uint32_t arity, sort *const *fields, const char *const *selector_names);

/* An unspecified function, or with arity 0 a constant. */
symbol *symbol_function(store *store, const char *name, uint32_t arity, sort *const *domain,
                        sort *range);

/* The one symbol for this operator at this rank. Unused indices are 0. */
symbol *symbol_operator(store *store, operator_kind operation, const uint32_t indices[2],
                        uint32_t arity, sort *const *domain, sort *range);

#endif
