/* Intervals: the bounds of unknowns, passed on along bounded sums of two. In a schedule these are
 * the earliest and the latest times. They only serve to imply atoms. Nothing is rounded, so the
 * simplex finds every conflict among them, and a chain of them is a sum of bounds. */
#include "theory/arith/state.h"

/* With coefficients other than 1 an interval can shrink for ever, so it does so only this often in
 * one pass. Halving it misses implications in large schedules; doubling it finds few more. */
enum { MOST_STEPS = 4 };

static void narrow(arith *self, interval_end end)
{
    variable_facts *facts = facts_of(self, end.unknown);
    const delta_rational *known = interval_limit(self, facts->ends[end.side]);
    const delta_rational *limit = end.source ? &end.limit : &self->lp.bounds.at[end.through].limit;
    if (known && side_sign(end.side) * delta_compare(limit, known) >= (end.source ? 0 : 1))
        return;
    if (facts->visit != self->visit) {
        facts->visit = self->visit;
        facts->steps = 0;
    }
    if (end.source && ++facts->steps > MOST_STEPS)
        return;
    end.previous = facts->ends[end.side];
    facts->ends[end.side] = self->ends.size;
    VECTOR_PUSH(self->arena, self->ends, end);
}

/* a x + b y <= c gives b y <= c - a x, for the end of x that makes a x least; and likewise for >=.
 */
static void pass_on(arith *self, bound_id through, uint32_t place)
{
    arena *numbers = self->lp.numbers;
    const simplex_bound *bound = &self->lp.bounds.at[through];
    budget_tick(numbers->budget, 2);
    const sum_entry *entries = definition_of(&self->lp, bound->variable).at;
    sum_entry from = entries[place];
    sum_entry to = entries[1 - place];
    int sign = side_sign(bound->side);
    uint32_t source =
        facts_of(self, from.variable)->ends[side_of_sign(-sign * rational_sign(from.coefficient))];
    if (!source)
        return;
    delta_rational limit = bound->limit;
    delta_add_product(numbers, &limit, rational_negate(numbers, from.coefficient),
                      interval_limit(self, source));
    limit = delta_scale(numbers, limit, rational_invert(numbers, to.coefficient));
    limit.delta = rational_of(rational_sign(limit.delta));
    if (!rational_is_big(limit.real))
        narrow(self, (interval_end){limit, to.variable,
                                    side_of_sign(sign * rational_sign(to.coefficient)), through,
                                    source, 0});
}

static void pass_on_end(arith *self, variable_id unknown, bound_side side)
{
    const simplex *lp = &self->lp;
    entry_vector slacks = variable_at(lp, unknown)->bounded_slacks;
    budget_tick(self->arena->budget, slacks.size);
    VECTOR_EACH (slack, slacks) {
        const simplex_variable *sum = variable_at(lp, slack->variable);
        bound_id through =
            sum->bounds[rational_sign(slack->coefficient) > 0 ? opposite(side) : side];
        if (through && sum->length == 2)
            pass_on(self, through, lp->definitions.at[sum->first].variable != unknown);
    }
}

void arith_narrow_intervals(arith *self, bound_id first, bool passes_on)
{
    const simplex *lp = &self->lp;
    uint32_t next = self->ends.size;
    self->visit++;
    for (bound_id id = first; id < lp->bounds.size; id++) {
        const simplex_bound *bound = &lp->bounds.at[id];
        uint32_t length = variable_at(lp, bound->variable)->length;
        if (length == 0)
            narrow(self,
                   (interval_end){.unknown = bound->variable, .side = bound->side, .through = id});
        for (uint32_t place = 0; passes_on && length == 2 && place < 2; place++)
            pass_on(self, id, place);
    }
    for (; passes_on && next < self->ends.size; next++) {
        const interval_end *end = &self->ends.at[next];
        if (facts_of(self, end->unknown)->ends[end->side] == next)
            pass_on_end(self, end->unknown, end->side);
    }
}

void arith_widen_intervals(arith *self, uint32_t height)
{
    while (self->ends.size > height) {
        const interval_end *end = &VECTOR_POP(self->ends);
        facts_of(self, end->unknown)->ends[end->side] = end->previous;
    }
}

void lemma_add_interval_end(arith *self, uint32_t index, rational multiplier)
{
    arena *numbers = self->lp.numbers;
    const interval_end *end = &self->ends.at[index];
    for (; end->source; end = &self->ends.at[end->source]) {
        budget_tick(numbers->budget, 2);
        const sum_entry *entries =
            definition_of(&self->lp, self->lp.bounds.at[end->through].variable).at;
        uint32_t place = entries[0].variable != end->unknown;
        multiplier = rational_divide(numbers, multiplier, entries[place].coefficient);
        lemma_add_premise(self, (weighted_bound){end->through, multiplier});
        multiplier = rational_multiply(numbers, rational_negate(numbers, multiplier),
                                       entries[1 - place].coefficient);
    }
    lemma_add_premise(self, (weighted_bound){end->through, multiplier});
}
