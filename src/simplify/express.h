/* From formulas back to terms. A negated basic says only what its cube's alpha does not. */
#ifndef COPSE_SIMPLIFY_EXPRESS_H
#define COPSE_SIMPLIFY_EXPRESS_H

#include "simplify/formula.h"
#include "simplify/spell.h"

/* The workspace must be empty. */
term *express_formula(formula_table *formulas, formula root, naming naming);

#endif
