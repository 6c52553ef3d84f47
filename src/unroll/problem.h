/* What the unroll engine is given.
 *
 * The formula is closed and has no quantifier or letrec. Selectors have the standard semantics;
 * recursive functions, and operators other than those on bit-vectors, are unspecified functions.
 * So unsat is final, but with those a model is only a candidate for the caller to confirm.
 */
#ifndef COPSE_UNROLL_PROBLEM_H
#define COPSE_UNROLL_PROBLEM_H

#include "unroll/conservation.h"
#include "util/map.h"

typedef struct {
    term *formula;
    list_group_vector groups; /* they only make it faster, and must hold in every model */
    map unguarded; /* the ids of the selector terms whose value on another constructor may matter */
} unroll_problem;

#endif
