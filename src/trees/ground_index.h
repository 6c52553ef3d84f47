/* An index for a long conjunction in which many negated basics give one variable a value.
 *
 * Once that variable has a value, all those with another one are true and need no test. Lists of
 * this kind come from quantifiers whose solutions are a finite set of trees.
 */
#ifndef COPSE_TREES_GROUND_INDEX_H
#define COPSE_TREES_GROUND_INDEX_H

#include "trees/formula.h"

typedef struct {
    const formula *at;
    uint32_t size;
} formula_span;

typedef struct ground_index {
    tree variable;
    formula_vector others;  /* the parts that are not indexed */
    formula_vector indexed; /* in the order of their values */
    tree_vector keys;       /* the value in each of these */
} ground_index;

/* With fewer, looking at each part is quicker than building an index. */
enum { LEAST_PARTS_TO_INDEX = 16 };

ground_index *ground_index_new(formula_table *formulas, const conjunction *all);

/* The value that the workspace plainly gives the variable, or NO_TREE. */
tree ground_index_key(const ground_index *index, workspace *space);

/* The indexed parts that may be false with that key. */
formula_span ground_index_candidates(const ground_index *index, tree key);

#endif
