/* Model-based instantiation: checks a completed model against the candidate's universals, and
 * instantiates those that fail.
 *
 * The candidate's values are tried first, and every value of a small sort. Only if that finds
 * nothing is the exact procedure asked.
 */
#ifndef COPSE_QUANTIFIER_MBQI_H
#define COPSE_QUANTIFIER_MBQI_H

#include "quantifier/relevant_model.h"

typedef struct {
    uint32_t tuples;    /* tried for each universal */
    uint32_t instances; /* made of each universal */
    uint32_t least_generation;
    uint64_t ticks; /* after which no further universal is looked at */
} mbqi_limits;

typedef enum {
    /* Each universal is true in the model, or already has all of its instances. */
    MBQI_PASSED,
    MBQI_REFINED,   /* there are new instances */
    MBQI_VIOLATED,  /* a universal is false, but no new instance shows it */
    MBQI_UNDECIDED, /* a universal is beyond the exact procedure */
    MBQI_TOO_SLOW,  /* the ticks ran out */
} mbqi_result;

mbqi_result mbqi_check(const relevant_model *candidate, model *completed, mbqi_limits limits);

#endif
