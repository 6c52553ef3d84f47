/* From formulas back to terms. A negated basic says only what its cube's alpha does not. */
#ifndef COPSE_TREES_EXPRESS_H
#define COPSE_TREES_EXPRESS_H

#include "trees/formula.h"
#include "trees/spell.h"

/* The workspace must be empty. */
term *express_formula(formula_table *formulas, formula root, naming naming);

#endif
