/* A queue of numbered jobs by cost, cheapest first and then oldest first, that follows a trail. */
#ifndef COPSE_QUANTIFIER_AGENDA_H
#define COPSE_QUANTIFIER_AGENDA_H

#include "quantifier/trail.h"

#define AGENDA_EMPTY UINT32_MAX

typedef struct {
    index_vector jobs;
    uint32_t taken;
} agenda_bucket;

/* All zero is the empty agenda. */
typedef struct {
    VECTOR(agenda_bucket *) buckets; /* by cost */
    uint32_t floor;                  /* no job is cheaper */
    uint32_t waiting;
} agenda;

void agenda_add(undo_trail *trail, agenda *agenda, uint32_t cost, uint32_t job);
/* The cost of the next job, or AGENDA_EMPTY. */
uint32_t agenda_next_cost(undo_trail *trail, agenda *agenda);
/* There must be one. */
uint32_t agenda_take(undo_trail *trail, agenda *agenda);

#endif
