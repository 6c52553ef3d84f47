/* A conjunction under construction: the workspace, and goals that it does not settle yet.
 *
 * A goal is a negated basic or a disjunction. Propagation retires the goals that have become
 * true and assumes the last possible option of a disjunction. Everything is trailed.
 */
#ifndef COPSE_SIMPLIFY_CONTEXT_H
#define COPSE_SIMPLIFY_CONTEXT_H

#include "simplify/ground_index.h"

typedef struct {
    formula formula;
    bool retired;
    bool is_hint;  /* only keeps the search from cases that it has seen; no part of a result */
    uint32_t cost; /* of branching on a disjunction, as of the last propagation */
} goal;

typedef struct {
    workspace *space;
    formula_table *formulas;
    VECTOR(goal) goals;
    index_vector retired;   /* places of goals */
    formula_vector assumed; /* those whose nodes are marked */
    map indices;            /* of long conjunctions */
    uint64_t stamp;         /* of the evaluations that are up to date */
} context;

typedef struct {
    workspace_mark space;
    uint32_t goals, retired, assumed;
} context_mark;

context *context_new(workspace *space);
context_mark context_save(const context *current);
void context_undo(context *current, context_mark mark);

/* These two return false if they see a contradiction; then the caller must undo. */
bool context_assume(context *current, formula conjunct);
bool context_propagate(context *current);

void context_hint(context *current, formula negated_basic);
void context_retire(context *current, uint32_t place);

/* The options of a disjunction that may still be true, in the scratch arena. From the place
 * `first_indexed` on they are many, and each gives a variable a value. */
formula_vector context_options(context *current, formula disjunction, uint32_t *first_indexed);

/* The basics that the open goals negate, in the scratch arena. */
basic_vector context_betas(const context *current, bool with_hints);

/* Whether the workspace and the negated basics plainly imply the cube. */
bool context_implies_cube(context *current, formula whole);

#endif
