/* The unroll engine: a quantifier-free problem as plain SAT, position by position to a depth. */
#ifndef COPSE_UNROLL_UNROLL_H
#define COPSE_UNROLL_UNROLL_H

#include "model/model.h"
#include "unroll/problem.h"
#include "util/verdict.h"

typedef struct unroll unroll;

/* Lives in the arena. `own_core` asks for our SAT core even if CaDiCaL was built in. */
unroll *unroll_new(arena *arena, store *store, unroll_problem problem, bool own_core);

/* Works for about so many ticks. After unknown, the next call goes on where this one ended.
 * With sat comes a model, in the engine's arena, that the evaluator has confirmed. */
verdict unroll_solve(unroll *engine, uint64_t ticks, model **found);

/* True once going on is pointless, because no further position fits under the cap. */
bool unroll_gave_up(const unroll *engine);

#endif
