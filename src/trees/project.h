/* The elimination of one block of existential quantifiers, pushed inward first.
 * The context is empty before and after each function. */
#ifndef COPSE_TREES_PROJECT_H
#define COPSE_TREES_PROJECT_H

#include "model/model.h"
#include "trees/context.h"

/* A formula without these variables that is equivalent to the body with them existentially
 * quantified. */
formula project_variables(context *current, const tree_vector *bound, formula body);

/* Whether the formula has a solution. If so, the model gets one. */
bool project_all_variables(context *current, formula body, model *model);

#endif
