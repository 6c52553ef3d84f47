/* Strongly connected components of a directed graph, without recursion. */
#ifndef COPSE_UTIL_COMPONENTS_H
#define COPSE_UTIL_COMPONENTS_H

#include "util/arena.h"

/* The successors of node v are targets[starts[v]] up to targets[starts[v + 1]], in order. */
typedef struct {
    uint32_t size;
    const uint32_t *starts;
    const uint32_t *targets;
} digraph;

typedef struct {
    uint32_t count;
    uint32_t *of;    /* each node's component; no edge leads to a higher one */
    uint32_t *order; /* the nodes by rising component, so successors come first */
    bool *cyclic;    /* for each component: has it an edge inside? */
} components;

components components_find(arena *arena, digraph graph);

#endif
