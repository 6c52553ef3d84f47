/* Proves that a step only moves elements from lists to lists, and neither makes nor loses any.
 *
 * The proof splits on the constructors that the step asks about. In each case it takes the lists
 * after the step from those before it, as multisets, and adds the equations that hold there.
 * Everything has to cancel.
 */
#ifndef COPSE_UNROLL_BALANCE_H
#define COPSE_UNROLL_BALANCE_H

#include "unroll/list.h"

typedef struct {
    list_shape shape; /* its cells have one field beside the link */
    term_vector before, after;
    term *transition; /* the formula that relates them */
    term *context;    /* more that holds, for the cases that do not balance without it */
} list_step;

/* May take exponential time, so run it under budget_attempt. */
bool step_is_balanced(store *store, const list_step *step);

#endif
