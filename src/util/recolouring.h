/* Local search that completes a partial list colouring. */
#ifndef COPSE_UTIL_RECOLOURING_H
#define COPSE_UTIL_RECOLOURING_H

#include "util/bits.h"

/* `columns` is a colouring as colouring_find gives it, and stays one. True if every vertex had a
 * column within so many ticks. */
bool recolour(budget *budget, const bit_matrix *graph, const bit_matrix *allowed, uint32_t *columns,
              uint64_t ticks);

#endif
