/* The former interface of the prover, for induction/proof.c. */
#ifndef COPSE_QUANTIFIER_ROUNDS_H
#define COPSE_QUANTIFIER_ROUNDS_H

#include "recursion/definitions.h"

struct prover *prover_of_specification(arena *arena, const specification *spec);
void prover_assert(struct prover *solver, term *formula);
verdict prover_check(struct prover *solver, term *const *assumptions, uint32_t count,
                     uint64_t ticks);

typedef struct rounds {
    struct prover *ledger;
} rounds;

#define rounds_new(spec, arena, aim) (&(struct rounds){prover_of_specification(arena, spec)})
#define ledger_assert(solver, formula, generation) prover_assert(solver, formula)
#define rounds_run(rounds, ticks) \
    ((outcome){.verdict = prover_check(rounds->ledger, NULL, 0, ticks)})

#endif
