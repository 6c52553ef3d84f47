/* The engine that is kept between checks, and follows the stack of assertions: the ground solver,
 * or for quantified axioms the prover.
 *
 * It is made when first needed, and thrown away whenever keeping it would be wrong: after a stop,
 * after a change of settings or of kind, or when the scope that it was made in is popped.
 */
#ifndef COPSE_SOLVER_INCREMENTAL_H
#define COPSE_SOLVER_INCREMENTAL_H

#include "ground/ground.h"
#include "quantifier/prover.h"

/* What the engine has been given. */
typedef struct {
    uint32_t assertions, definitions;
} incremental_extent;

typedef struct {
    arena memory;
    ground *ground; /* at most one of these two is not NULL */
    prover *prover;
    settings settings;
    incremental_extent given;
    VECTOR(incremental_extent) scopes; /* at its own pushes */
    bool is_in_use;                    /* still set after a stop */
} incremental;

/* What it has to catch up with. */
typedef struct {
    store *store;
    const settings *settings;
    term_vector assertions;
    symbol_vector recursive;
    bool needs_prover;
} incremental_problem;

void incremental_discard(incremental *kept);

/* Brings it up to date. It is in use from here until incremental_release. */
void incremental_acquire(incremental *kept, incremental_problem problem);
void incremental_release(incremental *kept);

/* A formula as the engine takes it. */
term *incremental_prepare(const incremental *kept, store *store, term *formula);

void incremental_push(incremental *kept, incremental_problem problem);
/* Cannot stop. */
void incremental_pop(incremental *kept);

#endif
