/* The loop of candidates and lemmas over one ledger.
 *
 * Each round takes a model of the lemmas so far and adds lemmas that it lacks. The answer is sat
 * when nothing relevant is left to unfold or to witness and the completed model passes inspection,
 * or when the evaluator confirms the formulas outright.
 */
#ifndef COPSE_QUANTIFIER_ROUNDS_H
#define COPSE_QUANTIFIER_ROUNDS_H

#include "quantifier/assumptions.h"

typedef enum {
    AIM_PROOF,      /* the cheapest matches and unfoldings; never sat */
    AIM_REFUTATION, /* the same, and an inspection now and then */
    AIM_MODEL,      /* inspections, under blockers */
} aim;

typedef struct {
    ledger *ledger;
    aim aim;
    uint32_t last_cost;       /* of the cheapest lemma in the last round */
    uint32_t next_inspection; /* the cost of lemmas at which one is due */
    uint64_t patience;        /* the ticks for an inspection */
    uint32_t retries;         /* rounds that added nothing, but may go better another time */
    uint32_t inspections;
    blockers blockers;
    bool stuck; /* more ticks would not help */
    const char *obstacle;
} rounds;

rounds *rounds_new(const knowledge *known, arena *arena, aim aim);

/* Works for about so many ticks; after unknown, the next call goes on from there. */
outcome rounds_run(rounds *rounds, uint64_t ticks);

#endif
