/* The CDCL loop: propagate, learn, restart, reduce, decide. */
#include "sat/state.h"

uint64_t sat_conflicts(const sat *sat)
{
    return sat->conflicts;
}

bool sat_settle(sat *sat)
{
    sat_restart(sat);
    if (!sat->refuted && !sat_propagate(sat))
        sat_refute(sat);
    return !sat->refuted;
}

static void maintain(sat *sat)
{
    SELF_CHECK(sat_trail_is_sound(sat), "the trail is broken");
    if (!sat_settle(sat))
        return;
    if (sat_rephasing_is_due(sat))
        sat_rephase(sat);
    if (sat_reduction_is_due(sat))
        sat_reduce(sat);
}

static void decide(sat *sat)
{
    uint32_t index = 0;
    do {
        index = order_pop(&sat->order);
        budget_tick(sat->arena->budget, 3);
    } while (sat->values.at[2 * index] != 0);
    bool truth = sat_choose_phase(sat, index);
    sat_open_level(sat);
    sat_assign(sat, 2 * index + !truth, REASON_NONE);
}

/* Each assumption has a level of its own, even if it holds already. */
static bool assume(sat *sat, sat_literal assumption)
{
    if (sat_value(sat, assumption) < 0) {
        sat_collect_failed(sat, assumption);
        return false;
    }
    sat_open_level(sat);
    if (sat_value(sat, assumption) == 0)
        sat_assign(sat, assumption, REASON_NONE);
    return true;
}

verdict sat_resume(sat *sat, const sat_literal *assumptions, uint32_t count, uint64_t tick_limit)
{
    while (sat->failed.size)
        variable_of(sat, VECTOR_POP(sat->failed))->failed = 0;
    while (!sat->refuted) {
        if (!sat_propagate(sat)) {
            sat_learn_from_conflict(sat);
            continue;
        }
        bool has_assumed = sat_level(sat) >= count;
        if (has_assumed && sat->trail.size == sat->variables.size) {
            SELF_CHECK(sat_trail_is_sound(sat), "the trail is broken");
            SELF_CHECK(sat_no_clause_is_false(sat), "a full assignment falsifies a clause");
            sat_forget_target(sat);
            return VERDICT_SAT;
        }
        if (sat->arena->budget->ticks > tick_limit)
            return VERDICT_UNKNOWN;
        if (sat_reduction_is_due(sat) || sat_rephasing_is_due(sat))
            maintain(sat);
        else if (sat_restart_is_due(sat))
            sat_restart_partly(sat, count);
        else if (has_assumed)
            decide(sat);
        else if (!assume(sat, assumptions[sat_level(sat)]))
            break;
    }
    return VERDICT_UNSAT;
}

verdict sat_solve(sat *sat, const sat_literal *assumptions, uint32_t count, uint64_t tick_limit)
{
    sat_restart(sat);
    return sat_resume(sat, assumptions, count, tick_limit);
}
