/* Proves that a guess with recursive functions is a solution: the functions exist, and each clause
 * holds, by unfolding or by induction. */
#ifndef COPSE_HORN_CERTIFY_H
#define COPSE_HORN_CERTIFY_H

#include "horn/invariants.h"

typedef struct certification certification;

/* NULL unless the guess's functions are known to exist. The invariants are whole and have no
 * measures. The clauses keep them already, so their bounds may be assumed in each body. */
certification *certification_new(const horn_system *system, horn_solution guess, invariants *plain,
                                 arena *arena);

/* Goes on where it was. The answer is the guess and the invariants that it needed, over functions
 * that are not marked recursive. */
turn_result certification_run(certification *proof, uint64_t ticks, horn_solution *solution);

#endif
