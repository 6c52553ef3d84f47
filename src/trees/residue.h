/* What is left of the open disjunctions once no open basic in them reaches a hidden hole.
 *
 * They are then about the free variables alone, and need not be multiplied out. Both functions
 * must follow a propagation.
 */
#ifndef COPSE_TREES_RESIDUE_H
#define COPSE_TREES_RESIDUE_H

#include "trees/context.h"

/* An open basic of a disjunction that reaches a hidden hole, or FORMULA_TRUE if there is none. */
formula residue_obstacle(context *current, const tree_vector *free_variables);

/* The conjunction of the open disjunctions, over the free variables. There is no obstacle. */
formula residue_formula(context *current, const tree_vector *free_variables);

#endif
