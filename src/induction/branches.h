/* A case of an induction, taken apart by symbolic evaluation until only literals are left.
 *
 * Conditions are split, and so are constants whose constructor a call waits for. The hypotheses
 * are then put in at the calls that they match. If the case is satisfiable, so is some branch.
 */
#ifndef COPSE_INDUCTION_BRANCHES_H
#define COPSE_INDUCTION_BRANCHES_H

#include "recursion/definitions.h"

/* A formula that holds for all values of its variables. */
typedef struct {
    term *formula;
    term_vector variables;
    term *const *usual; /* a value for each variable, where no match gives one */
} hypothesis;

typedef VECTOR(hypothesis) hypothesis_vector;

typedef struct {
    term_vector literals;
    term *equations; /* for the constants that have been replaced in the literals */
} branch;

typedef VECTOR(branch) branch_vector;

/* False if there are too many. */
bool branches_find(const specification *spec, arena *arena, term *formula,
                   hypothesis_vector hypotheses, branch_vector *found);

#endif
