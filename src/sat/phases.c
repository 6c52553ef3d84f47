/* The value that a decision tries: saved phases, target phases and rephasing (Biere and Fleury).
 *
 * The target is the longest trail without a conflict since the last rephasing or change of mode,
 * and the stable mode steers towards it. Rephasing starts again from the best such trail, from all
 * false, or from a vote of the clauses.
 */
#include "sat/state.h"

#include <stdlib.h>

/* The n-th rephasing comes n times so many conflicts after the last. Halving it explores more
 * regions of the search space, and each less well. */
enum { REPHASING_UNIT = 1000 };

bool sat_choose_phase(const sat *sat, uint32_t index)
{
    const variable *about = &sat->variables.at[index];
    int wish = 0;
    if (!about->is_urged && sat->theory.phase)
        wish = sat->theory.phase(sat->theory.data, 2 * index);
    if (!wish && !about->is_urged && sat->restarts.is_stable)
        wish = about->target;
    return wish ? wish > 0 : about->phase;
}

void sat_note_consistent(sat *sat, uint32_t length)
{
    phase_policy *policy = &sat->phases;
    if (length <= policy->target_size || !sat->restarts.is_stable)
        return;
    bool is_best = length > policy->best_size;
    policy->target_size = length;
    if (is_best)
        policy->best_size = length;
    for (uint32_t position = 0; position < length; position++) {
        variable *about = variable_of(sat, sat->trail.at[position]);
        about->target = sat->trail.at[position] & 1 ? -1 : 1;
        if (is_best)
            about->best = about->target;
    }
    budget_tick(sat->arena->budget, length / 4);
}

void sat_forget_target(sat *sat)
{
    if (sat->phases.target_size == 0 && !sat->restarts.is_stable)
        return;
    VECTOR_EACH (about, sat->variables)
        about->target = 0;
    sat->phases.target_size = 0;
}

bool sat_rephasing_is_due(const sat *sat)
{
    const phase_policy *policy = &sat->phases;
    return sat->restarts.is_stable &&
           sat->conflicts >= policy->last_rephasing + REPHASING_UNIT * (policy->rephasings + 1);
}

/* For each literal, how many clauses of the input have it. */
static uint32_t *count_occurrences(const sat *sat, arena *arena)
{
    uint32_t *counts = ARENA_ARRAY(arena, uint32_t, sat->values.size);
    for (clause_ref ref = 0; ref < sat->words.size; ref = clause_after(sat, ref)) {
        const clause *each = clause_at(sat, ref);
        for (uint32_t i = 0; !each->learned && !each->garbage && i < each->size; i++)
            counts[each->literals[i]]++;
    }
    return counts;
}

/* Each clause votes for its literal that satisfies the most clauses and shortens the fewest. The
 * winners are decided first. A theory's atom that no clause needs stays false, which asks least. */
static void rephase_by_votes(sat *sat)
{
    arena *scratch = arena_open(sat->arena->budget);
    const uint32_t *counts = count_occurrences(sat, scratch);
    int32_t *votes = ARENA_ARRAY(scratch, int32_t, sat->variables.size);
    for (clause_ref ref = 0; ref < sat->words.size; ref = clause_after(sat, ref)) {
        const clause *each = clause_at(sat, ref);
        if (each->learned || each->garbage)
            continue;
        sat_literal winner = SAT_FALSE;
        int64_t best = INT64_MIN;
        for (uint32_t i = 0; i < each->size; i++) {
            sat_literal literal = each->literals[i];
            int64_t gain = (int64_t)counts[literal] - counts[sat_not(literal)];
            if (gain > best && sat_value(sat, literal) >= 0) {
                best = gain;
                winner = literal;
            }
        }
        votes[sat_variable(winner)] += winner & 1 ? -1 : 1;
    }
    for (uint32_t index = 1; index < sat->variables.size; index++) {
        if (!sat->variables.at[index].is_urged)
            sat->variables.at[index].phase = votes[index] > 0;
        order_raise(&sat->order, index, abs(votes[index]));
    }
    budget_tick(sat->arena->budget, 4 * (uint64_t)sat->variables.size);
    arena_close(scratch);
}

void sat_rephase(sat *sat)
{
    enum { BY_VOTES, TO_BEST, TO_FALSE, TO_BEST_AGAIN, KINDS };
    uint64_t kind = sat->phases.rephasings++ % KINDS;
    sat_forget_target(sat);
    if (kind == BY_VOTES)
        rephase_by_votes(sat);
    VECTOR_EACH (about, sat->variables)
        if (kind != BY_VOTES && !about->is_urged && (kind == TO_FALSE || about->best))
            about->phase = kind != TO_FALSE && about->best > 0;
    sat->phases.best_size = 0;
    sat->phases.last_rephasing = sat->conflicts;
    budget_tick(sat->arena->budget, sat->variables.size / 4);
}
