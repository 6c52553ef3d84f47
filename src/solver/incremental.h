/* The ground solver that is kept between checks, and follows the stack of assertions.
 *
 * It is made when first needed, and thrown away whenever keeping it would be wrong: after a stop,
 * after a change of settings, or when the scope that it was made in is popped.
 */
#ifndef COPSE_SOLVER_INCREMENTAL_H
#define COPSE_SOLVER_INCREMENTAL_H

#include "ground/ground.h"

typedef struct {
    arena memory;
    ground *ground; /* NULL if there is none */
    settings settings;
    uint32_t assertions; /* how many it has been given */
    uint32_t depth;      /* its own pushes */
    bool is_in_use;      /* still set after a stop */
} incremental;

void incremental_discard(incremental *kept);

/* Brings it up to date with the assertions, none of which has a quantifier. It is in use from
 * here until incremental_release. */
ground *incremental_acquire(incremental *kept, store *store, const settings *settings,
                            const term_vector *assertions);
void incremental_release(incremental *kept);

void incremental_push(incremental *kept, store *store, const settings *settings,
                      const term_vector *assertions);
/* Cannot stop. */
void incremental_pop(incremental *kept, uint32_t assertions_left);

#endif
