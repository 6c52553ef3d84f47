/* A conjunction under construction: the workspace, and goals that it does not settle yet.
 *
 * A goal is a negated basic, a disjunction, or the indexed parts of a long conjunction, which wait
 * for their variable to get a value. Propagation retires the goals that have become true and
 * assumes the last possible option of a disjunction. Everything is trailed.
 */
#ifndef COPSE_TREES_CONTEXT_H
#define COPSE_TREES_CONTEXT_H

#include "trees/ground_index.h"

typedef struct {
    formula formula;
    bool is_hint;  /* only keeps the search from cases that it has seen; no part of a result */
    uint32_t cost; /* of branching on a disjunction, as of the last propagation */
} goal;

/* How to take a change to the goals back: put a goal into its place, or drop the last. */
typedef struct {
    goal retired;
    uint32_t place; /* NO_GOAL if a goal was added */
} goal_change;

#define NO_GOAL UINT32_MAX

typedef struct {
    workspace *space;
    formula_table *formulas;
    VECTOR(goal) goals;
    VECTOR(goal_change) trail;
    formula_vector assumed; /* those whose nodes are marked */
    uint64_t stamp;         /* of the evaluations that are up to date */
    uint32_t depth;         /* of the evaluation under way */
} context;

typedef struct {
    workspace_mark space;
    uint32_t trail, assumed;
} context_mark;

context *context_new(workspace *space);
context_mark context_checkpoint(const context *current);
void context_undo(context *current, context_mark mark);
/* Leaves only the variables, wherever a stop of the budget has left the work. */
void context_clear(context *current);

/* These two return false if they see a contradiction; then the caller must undo. */
bool context_assume(context *current, formula conjunct);
bool context_propagate(context *current);

void context_hint(context *current, formula negated_basic);
/* The last goal takes the place. */
void context_retire(context *current, uint32_t place);

/* This and context_options must follow a propagation, whose evaluations they use. A basic is
 * open only if the workspace does not settle it; a deep conjunction may be open regardless. */
truth context_evaluate(context *current, formula subject);

/* The options of a disjunction that may still be true, each given by its negation. */
typedef struct {
    formula_vector plain; /* in the scratch arena */
    formula_span indexed; /* each of these options gives a variable a value */
} options;

options context_options(context *current, formula disjunction);

typedef enum {
    BETAS_AT_HAND,   /* with hints, and without those that wait in an index */
    BETAS_OF_RESULT, /* the other way round */
} beta_choice;

/* The basics that the open goals negate, in the scratch arena. */
basic_vector context_betas(context *current, beta_choice choice);

/* Whether the workspace and the negated basics plainly imply the cube. */
bool context_implies_cube(context *current, formula whole);

static inline bool goal_is_disjunction(const context *current, const goal *entry)
{
    return formula_is_negated(entry->formula) && !formula_basic(current->formulas, entry->formula);
}

#endif
