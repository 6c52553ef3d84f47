/* Groups of lists whose elements, taken together, are known.
 *
 * The first group of a chain is some constants that the formulas spell out. The conjuncts that
 * equate them with other lists are a step, and the new constants in those are the next group, if
 * the step provably only moves elements. A SAT solver would have to find that out again for each
 * step and each way of sharing the elements out.
 */
#ifndef COPSE_UNROLL_CONSERVATION_H
#define COPSE_UNROLL_CONSERVATION_H

#include "term/term.h"

/* In every model of the formulas, the lists hold these elements between them, and no others. */
typedef struct {
    term_vector lists, elements;
} list_group;

typedef VECTOR(list_group) list_group_vector;

/* Takes time about linear in the size of the conjuncts, which have no binders. Constants that are
 * just other names for each other should have been merged, and no others substituted. */
list_group_vector conserved_groups(store *store, arena *arena, const term_vector *conjuncts);

#endif
