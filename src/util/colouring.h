/* Heuristic list colouring. */
#ifndef COPSE_UTIL_COLOURING_H
#define COPSE_UTIL_COLOURING_H

#include "util/bits.h"

/* Gives each vertex a column that its row of `allowed` has, or BITS_NONE where that failed.
 * Neighbours get different columns. */
uint32_t *colouring_find(arena *arena, const bit_matrix *graph, const bit_matrix *allowed);

#endif
