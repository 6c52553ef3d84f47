/* Writing sorts, terms, values and models as SMT-LIB that copse reads back.
 *
 * Everything is appended to a text, on one line unless it is a list of commands or definitions,
 * and without a final newline. Large shared parts are named by `let`, so the size is linear in
 * the graph. Bound names are changed where they would capture another. An element of an
 * uninterpreted sort is written (as @U_0 U). Printing may make terms and may stop the budget.
 */
#ifndef COPSE_SMTLIB_PRINT_PRINT_H
#define COPSE_SMTLIB_PRINT_PRINT_H

#include "model/model.h"
#include "util/text.h"

/* What a sort's `origin` starts with, unless it is NULL. With arguments, the sort is written
 * (name arguments...), so an instance of List has the name "List" and a tuple "Tuple". */
typedef struct {
    uint32_t count;
    sort **arguments;
} sort_spelling;

/* What a symbol's `origin` starts with, unless it is NULL. */
typedef struct {
    bool qualified;       /* its arguments do not tell its sort, so it is written (as name S) */
    const char *verbatim; /* written instead of the name, as (_ tuple.select 0); or NULL */
} symbol_spelling;

/* With bars if it needs them. */
void print_symbol(text *out, const char *name);
/* In quotes, with each quote doubled; other bytes stay as they are. */
void print_string(text *out, const char *bytes, size_t length);
void print_sort(text *out, const sort *sort);

/* Shows `not exists not` as forall. */
void print_term(text *out, term *root);
void print_term_without_forall(text *out, term *root);
void print_value(text *out, value_pool *pool, value *tree);

/* The response to get-model: a definition for each of the user's declared constants and functions,
 * and for each selector and operator that has an entry at an open point. */
void print_model(text *out, model *model, symbol *const *declared, uint32_t count);
/* The same model as a Graphviz digraph. */
void print_model_graph(text *out, model *model, symbol *const *declared, uint32_t count);

/* The attribute label="...", escaped for Graphviz, and cut short if it is long. */
void print_graph_label(text *out, const char *label);

/* A whole script: the declarations that the formulas need, an assertion for each, and check-sat.
 * Instances of parametric sorts become sorts of their own, and every name is made unique. */
void print_script(text *out, store *store, term *const *formulas, uint32_t count,
                  bool default_values);

#endif
