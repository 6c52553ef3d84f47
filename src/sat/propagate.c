/* Unit propagation with two watched literals, in turns with the theory. */
#include "sat/state.h"

void sat_report_conflict(sat *sat, const clause *falsified)
{
    sat->conflict.size = 0;
    for (uint32_t i = 0; i < falsified->size; i++)
        VECTOR_PUSH(sat->arena, sat->conflict, sat_not(falsified->literals[i]));
}

/* The place of an unwatched literal that is not false, or 0. Going round from the last such place
 * keeps a long clause linear along a branch. */
static uint32_t find_replacement(const int8_t *values, clause *visited)
{
    for (uint32_t i = visited->resume; i < visited->size; i++)
        if (values[visited->literals[i]] >= 0)
            return visited->resume = i;
    for (uint32_t i = 2; i < visited->resume; i++)
        if (values[visited->literals[i]] >= 0)
            return visited->resume = i;
    return 0;
}

static bool visit_watches(sat *sat, sat_literal falsified)
{
    const int8_t *values = sat->values.at;
    watch_list *list = &sat->watches.at[falsified];
    uint32_t next = 0;
    uint32_t kept = 0;
    bool consistent = true;
    budget_tick(sat->arena->budget, 1 + (uint64_t)list->size);
    while (consistent && next < list->size) {
        watch current = list->at[kept++] = list->at[next++];
        if (values[current.blocker] > 0)
            continue;
        sat_literal other = current.blocker;
        if (!current.binary) {
            clause *visited = clause_at(sat, current.clause);
            other = visited->literals[0] ^ visited->literals[1] ^ falsified;
            list->at[kept - 1].blocker = current.blocker = other;
            if (values[other] > 0)
                continue;
            uint32_t place = find_replacement(values, visited);
            if (place) {
                visited->literals[0] = other;
                visited->literals[1] = visited->literals[place];
                visited->literals[place] = falsified;
                VECTOR_PUSH(sat->arena, sat->watches.at[visited->literals[1]], current);
                kept--;
                continue;
            }
        }
        consistent = values[other] == 0;
        if (consistent)
            sat_assign(sat, other, current.clause);
        else
            sat_report_conflict(sat, clause_at(sat, current.clause));
    }
    while (next < list->size)
        list->at[kept++] = list->at[next++];
    list->size = kept;
    return consistent;
}

bool sat_has_work(const sat *sat)
{
    return sat->propagated < sat->trail.size || backlog_is_due(&sat->late_lemmas) || sat->refuted;
}

bool sat_propagate(sat *sat)
{
    do {
        if (!sat_propagate_lemmas(sat))
            return false;
        while (sat->propagated < sat->trail.size)
            if (!visit_watches(sat, sat_not(sat->trail.at[sat->propagated++])))
                return false;
        sat->conflict.size = 0;
        if (sat->theory.data && !sat->theory.propagate(sat->theory.data, &sat->conflict))
            return false;
        if (sat->refuted)
            return false;
    } while (sat_has_work(sat));
    return true;
}
