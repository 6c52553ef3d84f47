/* What the CDCL core offers a theory solver, and scopes for incremental use.
 *
 * The theory reads the trail, implies literals and reports conflicts. It gives the reason for an
 * implied literal only when conflict analysis asks. Reasons and conflicts are lists of literals
 * that are true.
 */
#ifndef COPSE_SAT_THEORY_H
#define COPSE_SAT_THEORY_H

#include "sat/sat.h"
#include "util/vector.h"

typedef VECTOR(sat_literal) literal_vector;

typedef struct {
    void *data;
    /* Catches up with the trail. On a conflict, fills `conflict` and returns false. `complete` says
     * that every variable has a value, so that no check may be put off. */
    bool (*propagate)(void *data, bool complete, literal_vector *conflict);
    void (*explain)(void *data, sat_literal implied, literal_vector *reason);
    void (*open_level)(void *data);
    void (*backtrack)(void *data, uint32_t level);
} sat_theory;

/* The vectors that the theory fills grow in the core's arena. */
void sat_attach(sat *sat, sat_theory theory);

const literal_vector *sat_trail(const sat *sat);
uint32_t sat_level(const sat *sat);
uint64_t sat_conflicts(const sat *sat);
/* The literal has no value yet. */
void sat_imply(sat *sat, sat_literal literal);

/* The value to try first; sat_decide_first also puts the variable before all others. */
void sat_prefer(sat *sat, sat_literal literal);
void sat_decide_first(sat *sat, sat_literal literal);

/* Takes back all decisions. */
void sat_restart(sat *sat);
/* Restarts and propagates; false if the clauses are known to be unsatisfiable. */
bool sat_settle(sat *sat);
/* For a theory that finds, without decisions, that they are. */
void sat_refute(sat *sat);

/* A pop takes back the variables, clauses and values since its push. The theory takes its own
 * mark after the push, and returns to it after the pop. */
void sat_push(sat *sat);
void sat_pop(sat *sat);

#endif
