#include "ground/refinement.h"

outcome refinement_run(refinement loop, arena *round, uint64_t ticks)
{
    const budget *budget = round->budget;
    uint64_t end = budget_tick_in(budget, ticks);
    for (;;) {
        arena_free(round);
        outcome found = loop.propose(loop.client, ticks, round);
        candidate_status status = found.model ? loop.refine(loop.client, &found) : CANDIDATE_HOLDS;
        if (status == CANDIDATE_HOLDS)
            return found;
        if (status == CANDIDATE_UNDECIDED || budget->ticks >= end) {
            found.verdict = VERDICT_UNKNOWN;
            return found;
        }
        ticks = end == UINT64_MAX ? UINT64_MAX : end - budget->ticks;
    }
}
