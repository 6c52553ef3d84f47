/* An interpretation of the symbols that the theory leaves open.
 *
 * Constants, functions, selectors on other constructors and operators at their open points each
 * have a table of entries. Where that is silent the symbol's definition counts, if it has one,
 * then its `otherwise`, then the default of its sort. So every model is total.
 */
#ifndef COPSE_MODEL_MODEL_H
#define COPSE_MODEL_MODEL_H

#include "model/value.h"
#include "util/map.h"

typedef struct {
    symbol *symbol;
    value *result;
    value *args[];
} model_entry;

typedef struct {
    symbol *symbol;
    VECTOR(model_entry *) entries;
    definition definition; /* no body if there is none */
    value *otherwise;
    bool relied_on; /* beyond its entries */
} interpretation;

typedef struct {
    sort *sort; /* an uninterpreted one */
    uint64_t size;
} sort_bound;

typedef VECTOR(sort_bound) sort_bounds;

/* A quantified formula with values for its free variables, which the evaluator could not settle. */
typedef struct {
    term *existential;
    bool is_answered;
    value *truth; /* NULL if the answer is that it cannot be told */
    value *arguments[];
} model_question;

typedef struct model {
    store *store;
    arena *arena;
    value_pool *values;
    VECTOR(interpretation *) interpretations;
    map by_symbol;
    table entries;
    sort_bounds bounds; /* the uninterpreted sorts that are finite here */

    bool default_values; /* selectors on other constructors give selector_default */
    /* A candidate: entries count even for operators and recursive functions, against their
     * meaning. Nothing evaluated so confirms a verdict. */
    bool trusts_entries;

    /* While this is set, the evaluator leaves hard quantifiers to its caller: it adds them to the
     * open questions, and uses the answers when it is called again. */
    bool asks_questions;
    VECTOR(model_question *) open_questions;
    table questions;

    map evaluated;         /* of closed terms; emptied by every change below */
    value_vector operands; /* the evaluator's stack */
} model;

model *model_new(arena *arena, store *store);

/* Adds or replaces an entry; `args` may be NULL for a constant. */
void model_set(model *model, symbol *symbol, value *const *args, value *result);
/* The same for a result that the model gave anyway, so that evaluations stay valid. */
void model_record(model *model, symbol *symbol, value *const *args, value *result);
/* Notes that a truth depends on a selector at all of its open points, so that it is printed. */
void model_rely_on(model *model, symbol *selector);
void model_define(model *model, symbol *symbol, definition definition);
void model_set_otherwise(model *model, symbol *symbol, value *result);
/* To be called after changing one of the switches above. */
void model_forget_evaluations(model *model);

/* NULL if there is none. */
value *model_lookup(const model *model, const symbol *symbol, value *const *args);
const interpretation *model_interpretation(const model *model, const symbol *symbol);

#endif
