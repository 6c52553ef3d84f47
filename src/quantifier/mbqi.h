/* Checks a completed model against the candidate's universals, and instantiates those that fail.
 *
 * The candidate's classes are tried first, and every value of a small sort. Only if that finds
 * nothing is simplify asked.
 */
#ifndef COPSE_QUANTIFIER_MBQI_H
#define COPSE_QUANTIFIER_MBQI_H

#include "quantifier/candidate.h"

typedef struct {
    uint32_t tuples;    /* tried for each universal */
    uint32_t instances; /* made of each universal */
    uint32_t least_cost;
    uint64_t ticks; /* after which no further universal is looked at */
} inspection_limits;

typedef enum {
    /* Each universal is true in the model, or has all its instances in the ledger. */
    INSPECTION_PASSED,
    INSPECTION_REFINED,   /* there are new instances */
    INSPECTION_VIOLATED,  /* a universal is false, but no new instance shows it */
    INSPECTION_UNDECIDED, /* a universal is beyond simplify */
    INSPECTION_TOO_SLOW,  /* the ticks ran out */
} inspection_result;

inspection_result inspect(const candidate *candidate, model *completed, inspection_limits limits);

#endif
