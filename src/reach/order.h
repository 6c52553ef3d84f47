/* The conjuncts that equate trees, in the order of a walk from one end of the formula to the other.
 * For chain.c. */
#ifndef COPSE_REACH_ORDER_H
#define COPSE_REACH_ORDER_H

#include "term/term.h"
#include "util/map.h"

typedef struct chain_conjunct chain_conjunct;
typedef VECTOR(chain_conjunct *) conjunct_vector;

typedef struct {
    term *source;
    bool is_deep;
    conjunct_vector links; /* that mention it */
    /* Places, counted from 1, of its first and last mention: among the links, and later among the
     * stages. 0 for none. */
    uint32_t first, last;
} chain_constant;

struct chain_conjunct {
    term *formula;
    VECTOR(chain_constant *) constants;
    uint32_t place;              /* as above */
    uint32_t new_flat, new_deep; /* its constants that the walk has not met */
    uint32_t touched;            /* the place at which the walk last met one */
};

/* Sorts the links, and sets their places and those of their constants. */
void links_order(arena *arena, conjunct_vector *links);

/* Groups the sorted links into stages, and counts those. Places are then those of stages. */
uint32_t links_group(arena *arena, const conjunct_vector *links);

#endif
