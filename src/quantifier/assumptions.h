/* Assumptions that steer the search towards candidates that are easy to complete.
 *
 * Each is made once, and lifted for good when a refutation uses it; so none changes a verdict.
 */
#ifndef COPSE_QUANTIFIER_ASSUMPTIONS_H
#define COPSE_QUANTIFIER_ASSUMPTIONS_H

#include "quantifier/relevant_model.h"

/* What an assumption has put off, and is done when it is lifted. Both may be NULL. */
typedef struct {
    term *call;              /* to unfold */
    quantifier *existential; /* to give a witness */
    uint32_t generation;     /* of the call */
} postponed_lemma;

/* Set the context; the rest starts as zero. */
typedef struct {
    mbqi_context *context;
    term_vector formulas;
    VECTOR(postponed_lemma) postponed; /* beside each formula */
    map preferences;                   /* the assumptions ever made that put nothing off */
    map usual_results;                 /* a constant for each function */
    map guards;                        /* for calls, a condition under which they matter */
    uint32_t unfoldings_read;
} model_assumptions;

/* Assumes that the call does not matter, if the candidate allows that; otherwise unfolds it. */
void assume_call_away(model_assumptions *assumptions, const relevant_model *candidate,
                      const model_point *call);
void assume_no_witness(model_assumptions *assumptions, quantifier *existential);
/* Assumes that universals are not needed, and that each function is constant or a projection. */
void assume_simple_model(model_assumptions *assumptions, const relevant_model *candidate);

/* After a refutation; false if it used none. */
bool assumptions_lift_failed(model_assumptions *assumptions);
void assumptions_lift_all(model_assumptions *assumptions);

#endif
