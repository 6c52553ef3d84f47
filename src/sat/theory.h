/* What the CDCL core offers a theory solver, and scopes for incremental use.
 *
 * The theory reads the trail, implies literals and reports conflicts. It gives the reason for an
 * implied literal only when conflict analysis asks. Reasons and conflicts are lists of literals
 * that are true. It may add variables and lemmas at any level, except while it explains.
 */
#ifndef COPSE_SAT_THEORY_H
#define COPSE_SAT_THEORY_H

#include "sat/sat.h"
#include "util/vector.h"

typedef VECTOR(sat_literal) literal_vector;

typedef struct {
    void *data;
    /* Catches up with the trail. On a conflict, fills `conflict` and returns false. It is called
     * again if it leaves the core with work. */
    bool (*propagate)(void *data, literal_vector *conflict);
    void (*explain)(void *data, sat_literal implied, uint8_t source, literal_vector *reason);
    /* Before a decision: 1 or -1 for the value that the theory would choose, or 0. May be NULL. */
    int (*phase)(void *data, sat_literal positive);
    void (*open_level)(void *data);
    void (*backtrack)(void *data, uint32_t level);
} sat_theory;

/* The vectors that the theory fills grow in the core's arena. */
void sat_attach(sat *sat, sat_theory theory);

const literal_vector *sat_trail(const sat *sat);
uint32_t sat_level(const sat *sat);
uint64_t sat_conflicts(const sat *sat);
uint32_t sat_variable_count(const sat *sat);
/* Of an assigned literal: its place on the trail. */
uint32_t sat_position(const sat *sat, sat_literal literal);
/* As sat_value, but 0 for a value that rests on decisions. */
int sat_fixed_value(const sat *sat, sat_literal literal);
/* The literal has no value yet. `explain` gets the source back. */
void sat_imply(sat *sat, sat_literal literal, uint8_t source);
/* As sat_add_clause, but the decisions stay. A redundant lemma may be deleted like a learned
 * clause. */
void sat_add_lemma(sat *sat, const sat_literal *literals, uint32_t count, bool is_redundant);
/* Whether literals or lemmas wait to be propagated. */
bool sat_has_work(const sat *sat);
/* As sat_solve, but from the present assignment, which was made under the same assumptions. */
verdict sat_resume(sat *sat, const sat_literal *assumptions, uint32_t count, uint64_t tick_limit);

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
