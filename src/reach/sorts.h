/* Which sorts can occur inside the trees of which, worked out on demand. */
#ifndef COPSE_REACH_SORTS_H
#define COPSE_REACH_SORTS_H

#include "term/term.h"
#include "util/map.h"

/* Set `arena`, and leave the rest zero. */
typedef struct {
    arena *arena;
    map known; /* by sort id */
} sort_graph;

/* A sort contains itself. Arrays are leaves. */
bool sort_contains(sort_graph *graph, const sort *outer, const sort *inner);
/* Whether it contains a recursive sort. The others are called flat. */
bool sort_is_deep(sort_graph *graph, const sort *outer);

#endif
