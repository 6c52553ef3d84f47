/* An incremental solver that refutes quantified formulas by E-matching, and unfolds definitions.
 *
 * It is the search engine with quantifiers as one more theory. Axioms, their index and their
 * instances follow push and pop. Formulas are closed, and selectors have the standard semantics.
 * The prover lives in its arena, and after a stop it can only be thrown away.
 */
#ifndef COPSE_QUANTIFIER_PROVER_H
#define COPSE_QUANTIFIER_PROVER_H

#include "recursion/definitions.h"

typedef struct prover prover;

prover *prover_new(arena *arena, store *store, const settings *settings);
/* With the formulas, hints and definitions of the specification, which must outlive it. */
prover *prover_of_specification(arena *arena, const specification *spec);

/* The function is unfolded on relevant calls. It has not occurred in an assertion yet. */
void prover_define(prover *prover, symbol *function, definition meaning);
void prover_assert(prover *prover, term *formula);

/* The terms that the prover made before a push returns are needed until the matching pop, which
 * cannot stop. */
void prover_push(prover *prover);
void prover_pop(prover *prover);

/* Unsat, or else unknown: after about so many ticks, or when nothing is left to match. The next
 * call goes on from there. */
verdict prover_check(prover *prover, term *const *assumptions, uint32_t count, uint64_t ticks);
/* After unknown: would more ticks be of no use? */
bool prover_is_saturated(const prover *prover);
/* After unsat: did the refutation use the assumption at this index? */
bool prover_failed(const prover *prover, uint32_t index);

#endif
