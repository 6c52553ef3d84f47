/* The reasons for implied literals. Definitions never change, and earlier bounds stay on their
 * stacks, so a reason is put together only when it is asked for. */
#include "theory/arith/summands.h"

static void add_earlier_bound(arith *self, sum_entry summand, stack_heights height)
{
    bound_id bound = variable_at(&self->lp, summand.variable)->bounds[largest_side(summand)];
    while (bound >= height.bounds)
        bound = self->lp.bounds.at[bound].previous;
    lemma_add_premise(self, (weighted_bound){bound, summand.coefficient});
}

static void add_earlier_limit(arith *self, sum_entry summand, stack_heights height)
{
    uint32_t end = facts_of(self, summand.variable)->ends[largest_side(summand)];
    while (end >= height.ends)
        end = self->ends.at[end].previous;
    if (end)
        lemma_add_interval_end(self, end, summand.coefficient);
    else
        add_earlier_bound(self, summand, height);
}

lemma arith_explain(arith *self, sat_literal implied, uint32_t token)
{
    implication reason = self->implications.at[token];
    const arith_atom *atom = &self->atoms.at[reason.atom];
    int sign = side_sign(reason.side);
    lemma_begin(self);
    if (atom->is_equation && implied == atom->literal) {
        lemma_add_literal(self, implied, rational_of(0));
        add_earlier_bound(self, (sum_entry){atom->variable, 0, rational_of(1)}, reason.height);
        add_earlier_bound(self, (sum_entry){atom->variable, 0, rational_of(-1)}, reason.height);
        return lemma_finish(self, &arith_trichotomy_rule);
    }
    if (reason.slack == NO_VARIABLE) {
        sum_entry own = {atom->variable, 0, rational_of(sign)};
        lemma_add_literal(self, implied, rational_of(-sign));
        (reason.is_direct ? add_earlier_bound : add_earlier_limit)(self, own, reason.height);
        return lemma_finish(self, &arith_farkas_rule);
    }
    uint32_t place = 0;
    while (summand_at(self, reason.slack, 1, place).variable != atom->variable)
        place++;
    sign *= -rational_sign(summand_at(self, reason.slack, 1, place).coefficient);
    lemma_add_literal(self, implied, summand_at(self, reason.slack, sign, place).coefficient);
    for (uint32_t i = 0; i <= variable_at(&self->lp, reason.slack)->length; i++)
        if (i != place)
            add_earlier_limit(self, summand_at(self, reason.slack, sign, i), reason.height);
    return lemma_finish(self, &arith_farkas_rule);
}
