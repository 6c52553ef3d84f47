/* Questions about the cases of a function, and the function that they make. */
#ifndef COPSE_HORN_CASES_H
#define COPSE_HORN_CASES_H

#include "horn/invariants.h"
#include "horn/modes.h"

typedef VECTOR(function_case) case_list;

typedef struct {
    store *store;
    invariants *known; /* of the predicates in the bodies */
    const predicate_mode *mode;
    uint32_t slot_count;
    case_list cases;
    bool is_recursive;
} function_sketch;

/* Whether two cases that both apply are known to give the same results. */
bool cases_agree(const function_sketch *sketch);

/* Whether some case applies to every input, if guards that call a function are taken as true. */
bool cases_cover(const function_sketch *sketch);

/* A decision tree for an output, or with `slot_count` for whether some case applies. Where none
 * does, an output is that of a case that nearly applies, or the default. */
term *cases_as_term(const function_sketch *sketch, uint32_t slot);

#endif
