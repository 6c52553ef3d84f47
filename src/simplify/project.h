/* The elimination of one block of existential quantifiers, pushed inward first. */
#ifndef COPSE_SIMPLIFY_PROJECT_H
#define COPSE_SIMPLIFY_PROJECT_H

#include "simplify/context.h"

/* A formula without these variables that is equivalent to the body with them existentially
 * quantified. The context must be empty. */
formula project_variables(context *current, const tree_vector *bound, formula body);

#endif
