#include "quantifier/agenda.h"

void agenda_add(undo_trail *trail, agenda *agenda, uint32_t cost, uint32_t job)
{
    while (agenda->buckets.size <= cost)
        VECTOR_PUSH(trail->arena, agenda->buckets, ARENA_NEW(trail->arena, agenda_bucket));
    TRAIL_PUSH(trail, agenda->buckets.at[cost]->jobs, job);
    if (cost < agenda->floor || agenda->waiting == 0)
        trail_set(trail, &agenda->floor, cost);
    trail_set(trail, &agenda->waiting, agenda->waiting + 1);
}

uint32_t agenda_next_cost(undo_trail *trail, agenda *agenda)
{
    if (agenda->waiting == 0)
        return AGENDA_EMPTY;
    uint32_t cost = agenda->floor;
    while (agenda->buckets.at[cost]->taken == agenda->buckets.at[cost]->jobs.size)
        cost++;
    if (cost != agenda->floor)
        trail_set(trail, &agenda->floor, cost);
    return cost;
}

uint32_t agenda_take(undo_trail *trail, agenda *agenda)
{
    agenda_bucket *bucket = agenda->buckets.at[agenda_next_cost(trail, agenda)];
    trail_set(trail, &agenda->waiting, agenda->waiting - 1);
    trail_set(trail, &bucket->taken, bucket->taken + 1);
    return bucket->jobs.at[bucket->taken - 1];
}
