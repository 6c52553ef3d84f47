/* A stack of assertions and the questions that can be asked about it.
 *
 * All functions but solver_init, solver_free and solver_pop run under the store's budget and may
 * stop it; the solver is then as it was before the call. The checks and queries apply the time
 * and memory limits themselves, and answer unknown or NULL with a reason when they reach one.
 */
#ifndef COPSE_SOLVER_SOLVER_H
#define COPSE_SOLVER_SOLVER_H

#include "solver/incremental.h"
#include "solver/objectives.h"

typedef struct {
    uint32_t assertion_count, objective_count, soft_count;
    unsigned flags;
    store_mark store;
} solver_scope;

typedef struct solver {
    store *store;
    settings settings; /* may be changed between calls */
    term_vector assertions;
    unsigned flags; /* of all of them together */
    objective_stack goals;
    VECTOR(solver_scope) scopes;
    symbol_vector recursive; /* the recursively defined functions in scope */
    term_vector assumptions; /* of the last check */
    outcome last;            /* valid until the next assert, check, push or pop */
    settings last_settings;  /* under which it was found */
    map witnesses;           /* its Skolem constants, by the id of their variable */
    bool model_is_wrong;     /* check_models found an assertion false; the verdict is unknown */

    arena memory;        /* the vectors above */
    arena check_memory;  /* the last model */
    uint64_t last_ticks; /* what the last check cost */
    bool has_checked;    /* so that a further check is worth keeping an engine for */
    incremental kept;
} solver;

/* The solver must not move. */
void solver_init(solver *solver, store *store);
void solver_free(solver *solver);

void solver_assert(solver *solver, term *formula);
/* Announces a function with its definition in place: an inconsistent one is a false assertion. */
void solver_define_recursive(solver *solver, symbol *function);

/* A pop also takes back every sort, symbol and term made since its push. */
void solver_push(solver *solver);
void solver_pop(solver *solver);
/* Makes all that the store holds now, and the recursive definitions, survive every pop. */
void solver_keep_declarations(solver *solver);
/* Pops every scope and drops the assertions that are left. */
void solver_reset_assertions(solver *solver);
/* To be called after a selector's default was set or taken back. */
void solver_defaults_changed(solver *solver);

/* Also stores its answer in `last`. */
verdict solver_check(solver *solver, term *const *assumptions, uint32_t count);

/* After sat, or after unknown, when the model is only a candidate: the value of a closed term, or
 * NULL if it cannot be told. */
value *solver_value(solver *solver, term *closed);
/* Likewise the model, with an entry for each open point that the assertions use. */
model *solver_model(solver *solver);
/* Likewise the constant that stands for a variable of an outer existential, or NULL. */
term *solver_witness(solver *solver, const term *variable);

/* After unsat. `wanted` has a flag for each assertion, then for each assumption. On entry they
 * mark the formulas that may be left out; on return, those of them that the refutation needs. */
void solver_core(solver *solver, bool *wanted);

#endif
