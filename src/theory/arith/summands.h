/* The definition of a slack as propagation and its explanations both read it. */
#ifndef COPSE_THEORY_ARITH_SUMMANDS_H
#define COPSE_THEORY_ARITH_SUMMANDS_H

#include "theory/arith/state.h"

/* A definition as a sum that is 0: its entries, then minus the slack; all of it times the sign. */
static inline sum_entry summand_at(const arith *self, variable_id slack, int sign, uint32_t place)
{
    entry_vector definition = definition_of(&self->lp, slack);
    if (place == definition.size)
        return (sum_entry){slack, 0, rational_of(-sign)};
    sum_entry entry = definition.at[place];
    if (sign < 0)
        entry.coefficient = rational_negate(self->lp.numbers, entry.coefficient);
    return entry;
}

static inline bound_side largest_side(sum_entry summand)
{
    return side_of_sign(rational_sign(summand.coefficient));
}

#endif
