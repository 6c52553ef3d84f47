/* Plain incremental SAT, on CaDiCaL if it was built in and else on our own core.
 *
 * Both are charged to the arena's budget and obey its limits. CaDiCaL's work and memory are
 * estimated from counts of clauses and conflicts, so a run does not depend on the clock.
 */
#ifndef COPSE_SAT_BACKEND_H
#define COPSE_SAT_BACKEND_H

#include "sat/sat.h"

typedef struct backend backend;

/* Lives in the arena; after a stop it can only be thrown away. */
backend *backend_new(arena *arena, bool own_core);
sat_literal backend_new_variable(backend *backend);
void backend_add_clause(backend *backend, const sat_literal *literals, uint32_t count);

/* Assume SAT_TRUE for nothing. Unknown once the budget's ticks pass `tick_limit`. */
verdict backend_solve(backend *backend, sat_literal assumption, uint64_t tick_limit);

/* In the last model, which outlasts new clauses. Variables that are younger than it are false. */
bool backend_value(const backend *backend, sat_literal literal);
/* After unsat: did the refutation use the assumption? */
bool backend_assumption_failed(const backend *backend);

#endif
