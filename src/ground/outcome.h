/* What came of a check. */
#ifndef COPSE_GROUND_OUTCOME_H
#define COPSE_GROUND_OUTCOME_H

#include "model/model.h"
#include "util/verdict.h"

typedef struct {
    verdict verdict;
    const char *engine; /* who answered: a string constant */
    const char *reason; /* why unknown: a string constant, such as "timeout" or "incomplete: ..." */
    model *model;       /* with sat */
    bool is_proved;     /* the model satisfies the problem whatever happens at the open points */
    /* With unsat, the argument of the strategy that answered, if it has one to show. */
    const struct outline *outline;
    const struct derivation *derivation;
} outcome;

#endif
