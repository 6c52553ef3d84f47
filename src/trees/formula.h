/* Normal formulas whose inner quantifiers are gone: conjunctions and negations over basics.
 *
 * Formulas are hash-consed. The parts of a conjunction are different and in a fixed order, with
 * the basics that are not negated first. A cube is a formula of the shape of a fully simplified
 * one: at most one basic alpha, and negated basics beta.
 */
#ifndef COPSE_TREES_FORMULA_H
#define COPSE_TREES_FORMULA_H

#include "trees/basic.h"

/* Twice the index of a node, plus one for its negation. */
typedef uint32_t formula;
typedef VECTOR(formula) formula_vector;

enum { FORMULA_TRUE, FORMULA_FALSE };

typedef struct {
    uint32_t count;
    formula self;
    const struct ground_index *index; /* of a long one, once the context has needed it */
    formula parts[];
} conjunction;

typedef struct {
    union {
        const basic *basic;
        conjunction *conjunction;
    };
    uint64_t stamp; /* from workspace_new_stamp, for walks */
    uint32_t conflicts;
    bool is_basic;
    uint8_t assumed;   /* a truth: what the context takes the node to be */
    uint8_t evaluated; /* a truth, while `stamp` is the context's */
} formula_node;

typedef struct {
    workspace *space;
    basic_table *basics;
    VECTOR(formula_node) nodes;
    formula_vector of_basic; /* by id */
    table conjunctions;
} formula_table;

formula_table *formula_table_new(workspace *space);

formula formula_of_basic(formula_table *formulas, const basic *atom);
formula formula_and(formula_table *formulas, const formula *parts, uint32_t count);
formula formula_or(formula_table *formulas, const formula *parts, uint32_t count);
formula formula_and2(formula_table *formulas, formula left, formula right);
formula formula_ite(formula_table *formulas, formula condition, formula then, formula otherwise);

/* Puts variables into the order that basics have them in. */
void variables_sort(tree_vector *variables);
/* The variables that occur, in their order, in the scratch arena. */
tree_vector formula_variables(formula_table *formulas, formula root);

typedef struct {
    const basic *alpha;
    basic_vector betas;
} cube;

formula formula_of_cube(formula_table *formulas, const cube *parts);
/* The parts of a formula that is a cube, in the scratch arena. */
cube formula_as_cube(formula_table *formulas, formula whole);
/* The same, but only its alpha. */
const basic *formula_alpha(const formula_table *formulas, formula whole);

static inline formula formula_not(formula subject)
{
    return subject ^ 1;
}

static inline bool formula_is_negated(formula subject)
{
    return subject & 1;
}

static inline formula_node *formula_node_of(const formula_table *formulas, formula subject)
{
    return &formulas->nodes.at[subject >> 1];
}

/* What is below the negation, if there is one; NULL if it is of the other kind. */
static inline const basic *formula_basic(const formula_table *formulas, formula subject)
{
    const formula_node *node = formula_node_of(formulas, subject);
    return node->is_basic ? node->basic : NULL;
}

static inline const conjunction *formula_conjunction(const formula_table *formulas, formula subject)
{
    const formula_node *node = formula_node_of(formulas, subject);
    return node->is_basic ? NULL : node->conjunction;
}

static inline bool formula_is_positive_basic(const formula_table *formulas, formula subject)
{
    return !formula_is_negated(subject) && formula_node_of(formulas, subject)->is_basic;
}

#endif
