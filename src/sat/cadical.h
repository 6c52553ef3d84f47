/* CaDiCaL as C sees it. Its own C interface would let a failed allocation abort the process; here
 * that is a result, after which the solver can only be deleted. Literals are as in DIMACS. */
#ifndef COPSE_SAT_CADICAL_H
#define COPSE_SAT_CADICAL_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cadical cadical;

/* Called during a search. They must return: no jump may cross CaDiCaL. */
typedef struct {
    void (*learnt)(void *data, int size);
    bool (*should_pause)(void *data);
    void *data;
} cadical_observer;

typedef enum {
    CADICAL_NO_MEMORY = -1,
    CADICAL_PAUSED = 0,
    CADICAL_SAT = 10,
    CADICAL_UNSAT = 20,
} cadical_result;

/* NULL without memory. */
cadical *cadical_new(cadical_observer observer);
void cadical_delete(cadical *solver);

/* Makes the variables up to this one, before any clause has them. False without memory. */
bool cadical_reserve(cadical *solver, int variables);
/* Clauses that each end in 0. False without memory. */
bool cadical_add(cadical *solver, const int *literals, size_t count);

/* The assumption may be 0 for none. With sat, fills `values` for the variables from 1 to below
 * `count`; with unsat, says whether the refutation used the assumption. */
cadical_result cadical_solve(cadical *solver, int assumption, bool *values, size_t count,
                             bool *assumption_failed);

#ifdef __cplusplus
}
#endif

#endif
