/* A list sort has only finite values: an empty one, and cells with some content and one link. */
#ifndef COPSE_UNROLL_LIST_H
#define COPSE_UNROLL_LIST_H

#include "term/term.h"

typedef struct {
    symbol *nil, *cons;
    uint32_t link; /* the field of cons that is the rest of the list */
} list_shape;

/* False if the sort is no list. */
bool list_shape_of(const sort *sort, list_shape *shape);

#endif
