/* Lemmas suggested by a branch of a proof that is stuck.
 *
 * The branch's equations are put into one side of its disequation, as Boyer and Moore do. Then
 * literals are dropped, common contexts removed and subterms replaced by new constants, as long
 * as testing finds nothing that satisfies the result.
 */
#ifndef COPSE_INDUCTION_GENERALISE_H
#define COPSE_INDUCTION_GENERALISE_H

#include "recursion/testing.h"

/* A measure that grows with the calls, and most with those on compound arguments. */
uint32_t formula_difficulty(arena *arena, term *formula);

/* Formulas, the least difficult first. If the literals are satisfiable, then so is each of these.
 */
term_vector generalisations(const specification *spec, samples *samples, arena *arena,
                            term_vector literals);

#endif
