/* Groups of lists whose cells, taken together, are known from the measures of a chain.
 *
 * A SAT solver would have to find out again, for each step and each way of sharing the elements
 * out, that none is made or lost.
 */
#ifndef COPSE_UNROLL_CONSERVATION_H
#define COPSE_UNROLL_CONSERVATION_H

#include "reach/system.h"

/* What holds in every model of the chain's formula. */
typedef struct {
    term_vector lists;  /* of one sort */
    uint32_t cells;     /* the sum of their lengths */
    term_vector unique; /* values that are in one of the cells at most */
} list_group;

typedef VECTOR(list_group) list_group_vector;

list_group_vector conserved_groups(arena *arena, transition_system *system);

#endif
