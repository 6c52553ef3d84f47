/* What a candidate already says about an open term, without making any term. */
#ifndef COPSE_QUANTIFIER_PARTIAL_EVALUATION_H
#define COPSE_QUANTIFIER_PARTIAL_EVALUATION_H

#include "quantifier/candidate.h"

/* Set the candidate; the rest starts as zero. */
typedef struct {
    const candidate *candidate;
    map done;
    value_vector stack;
    bool guessed; /* the last peek took apart a value whose constructor is a free choice */
} peeker;

/* NULL if the value depends on an application that is not relevant, or on a quantifier. */
value *peek(peeker *peeker, term *open, term *const *variables, value *const *values,
            uint32_t count);

#endif
