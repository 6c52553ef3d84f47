/* Lemmas that teach an engine, one point at a time, the operators that it takes for unspecified
 * functions: those on strings, and under unroll those on numbers too. */
#ifndef COPSE_GROUND_OPERATORS_H
#define COPSE_GROUND_OPERATORS_H

#include "model/model.h"

typedef struct {
    term_vector lemmas; /* valid */
    bool any_wrong;     /* if not, the candidate is a model */
    term_vector hints;  /* equations under which the next candidate would do better */
} corrections;

/* Looks at each application of an operator in the formulas. The candidate trusts its entries.
 * Hints keep the arguments, or with `keep_results`, and for predicates, change one to fit. */
corrections correct_operators(arena *arena, model *candidate, const term_vector *formulas,
                              bool keep_results);

#endif
