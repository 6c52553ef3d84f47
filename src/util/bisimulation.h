/* Which nodes of a graph unfold to the same tree, in O(edges log nodes). */
#ifndef COPSE_UTIL_BISIMULATION_H
#define COPSE_UTIL_BISIMULATION_H

#include "util/components.h"

/* Gives each node a block, a number below graph.size. Two nodes share a block exactly when they
 * have the same label and their successors, place by place, share blocks. Nodes with the same
 * label must have the same number of successors. */
uint32_t *bisimulation_blocks(arena *arena, digraph graph, const uint64_t *labels);

#endif
