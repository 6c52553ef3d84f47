/* The CDCL loop: propagate, learn, restart, reduce, decide. */
#include "sat/state.h"

enum { RESTART_GAP = 16, FIRST_REDUCTION = 1000, REDUCTION_STEP = 50 };

#define RESTART_MARGIN 1.15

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

static void restart_if_due(sat *sat)
{
    bool reduce = sat->conflicts >= sat->next_reduction + FIRST_REDUCTION;
    bool is_lost = sat->conflicts >= sat->last_restart + RESTART_GAP &&
                   sat->fast_glue > RESTART_MARGIN * sat->slow_glue;
    if (!reduce && !is_lost)
        return;
    sat_restart(sat);
    sat->last_restart = sat->conflicts;
    if (reduce) {
        sat_reduce(sat);
        sat->next_reduction = sat->conflicts + REDUCTION_STEP * ++sat->reductions;
    }
}

static void decide(sat *sat)
{
    uint32_t index = 0;
    do {
        index = order_pop(&sat->order);
        budget_tick(sat->arena->budget, 3);
    } while (sat->values.at[2 * index] != 0);
    sat_open_level(sat);
    sat_assign(sat, 2 * index + !sat->variables.at[index].phase, REASON_NONE);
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

verdict sat_solve(sat *sat, const sat_literal *assumptions, uint32_t count, uint64_t tick_limit)
{
    sat_restart(sat);
    while (sat->failed.size)
        variable_of(sat, VECTOR_POP(sat->failed))->failed = 0;
    while (!sat->refuted) {
        if (!sat_propagate(sat)) {
            sat_learn_from_conflict(sat);
            continue;
        }
        bool has_assumed = sat_level(sat) >= count;
        if (has_assumed && sat->trail.size == sat->variables.size)
            return VERDICT_SAT;
        if (sat->arena->budget->ticks > tick_limit)
            return VERDICT_UNKNOWN;
        restart_if_due(sat);
        if (sat_level(sat) >= count)
            decide(sat);
        else if (!assume(sat, assumptions[sat_level(sat)]))
            break;
    }
    return VERDICT_UNSAT;
}
