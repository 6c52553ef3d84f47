/* The paper's solveFinal and removeUnreachableParts, for the workspace and some negated basics.
 *
 * The holes that no free variable reaches are existentially quantified. The procedure splits them
 * until each can escape the betas that depend on it, and drops those betas. What is left in each
 * case is a formula about the free variables alone; the original is the disjunction of the cases.
 */
#ifndef COPSE_TREES_FINAL_H
#define COPSE_TREES_FINAL_H

#include "trees/basic.h"

/* A hole that can make these betas false. No later escape has a beta that depends on it. */
typedef struct escape {
    const struct escape *earlier;
    tree hole;
    bool must_be_infinite;
    basic_vector betas;
} escape;

/* Gets a case, whose splits are in the workspace, and returns true to end the search. */
typedef bool final_visitor(void *data, const basic_vector *betas, const escape *latest);

typedef struct {
    basic_table *basics;
    tree_vector free_variables;
    final_visitor *visit; /* NULL ends the search at the first case */
    void *data;
} final_task;

/* True if the search was ended. The workspace is left as it was. */
bool solve_final(const final_task *task, const basic_vector *betas);

/* Whether the workspace has a solution in which all of the betas are false. */
bool betas_are_avoidable(basic_table *basics, const basic_vector *betas);

#endif
