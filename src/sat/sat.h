/* Our CDCL core. It lives in its arena; after a stop it can only be thrown away. */
#ifndef COPSE_SAT_SAT_H
#define COPSE_SAT_SAT_H

#include "util/arena.h"
#include "util/verdict.h"

/* Twice a variable, plus one if negated. Variable 0 is the constant true. */
typedef uint32_t sat_literal;

enum { SAT_TRUE = 0, SAT_FALSE = 1 };

static inline sat_literal sat_not(sat_literal literal)
{
    return literal ^ 1;
}

static inline uint32_t sat_variable(sat_literal literal)
{
    return literal >> 1;
}

typedef struct sat sat;

sat *sat_new(arena *arena);
/* The positive literal of a new variable. */
sat_literal sat_new_variable(sat *sat);
/* Literals may repeat or be constant. Ends the assignment of the last sat_solve. */
void sat_add_clause(sat *sat, const sat_literal *literals, uint32_t count);

/* Unknown once the budget's ticks pass `tick_limit`; the next call goes on from there. */
verdict sat_solve(sat *sat, const sat_literal *assumptions, uint32_t count, uint64_t tick_limit);

/* 1, -1, or 0 if unassigned; after a sat verdict none is. */
int sat_value(const sat *sat, sat_literal literal);
/* After an unsat verdict: did the refutation use this assumption? */
bool sat_failed(const sat *sat, sat_literal assumption);

#endif
