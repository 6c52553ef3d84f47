/* E-matching: the instances that triggers suggest in a candidate, cheapest first.
 *
 * A constructor in a trigger matches any value that has it at the root, and its fields are reached
 * by selectors if need be; that costs extra where the constructor was a free choice. Instances that
 * the candidate satisfies already are left out, and those that it violates get a discount.
 */
#ifndef COPSE_QUANTIFIER_EMATCH_H
#define COPSE_QUANTIFIER_EMATCH_H

#include "quantifier/candidate.h"

typedef struct {
    quantifier *quantifier;
    term **arguments;
    uint32_t cost;
    uint32_t urgency; /* the cost, less the discount */
} proposal;

typedef VECTOR(proposal) proposal_vector;

/* Proposals, by rising urgency. `*cheapest` is lowered to the first one's urgency, and none lies
 * beyond the window from there. The search begins at the urgency `from`. */
proposal_vector match_universals(const candidate *candidate, uint32_t from, uint32_t *cheapest);

#endif
