/* Assumptions that steer the ground solver towards candidates that are easy to complete.
 *
 * Each is made once, and lifted for good when a refutation uses it; so none changes a verdict.
 */
#ifndef COPSE_QUANTIFIER_ASSUMPTIONS_H
#define COPSE_QUANTIFIER_ASSUMPTIONS_H

#include "quantifier/candidate.h"

typedef struct {
    term *call;              /* to unfold when the blocker is lifted, or NULL */
    quantifier *existential; /* to give a witness then, or NULL */
} blocker;

/* Set the ledger; the rest starts as zero. */
typedef struct {
    ledger *ledger;
    term_vector assumptions;
    VECTOR(blocker) blocked; /* beside each assumption */
    map preferences;         /* the assumptions ever made that block nothing */
    map usual_results;       /* a constant for each function */
} blockers;

/* Assumes that the call does not matter, if the candidate allows that; otherwise unfolds it. */
void blockers_close_call(blockers *blockers, const candidate *candidate, term *call);
void blockers_deny_existential(blockers *blockers, quantifier *existential);
/* Assumes that universals are not needed, and that each function is constant. */
void blockers_prefer_simple_model(blockers *blockers, const candidate *candidate);

/* After a refutation; false if it used none. */
bool blockers_lift_failed(blockers *blockers);
void blockers_lift_all(blockers *blockers);

#endif
