/* Maximum matching of rows to columns, with Hall's witness when some rows cannot be matched. */
#ifndef COPSE_UTIL_MATCHING_H
#define COPSE_UTIL_MATCHING_H

#include "util/bits.h"
#include "util/vector.h"

typedef struct {
    uint32_t *columns;    /* for each of the given rows; BITS_NONE if it has none */
    index_vector crowded; /* rows that are one more than the columns they allow; may be empty */
    uint64_t *contested;  /* those columns */
} matching;

matching matching_find(arena *arena, const bit_matrix *allowed, const uint32_t *rows,
                       uint32_t count);

#endif
