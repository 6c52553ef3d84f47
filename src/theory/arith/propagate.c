/* Bound propagation: from a bound to the other atoms of its variable, and through the definition
 * of a slack from the bounds of all its variables but one to the atoms of that one. */
#include "theory/arith/summands.h"

/* Longer definitions are not looked through. Doubling it doubles the cost of each bound on a dense
 * problem, where long sums seldom imply anything. */
enum { LONGEST_DEFINITION = 64 };

/* Looking through sums pays for itself in schedules and hardly at all elsewhere. So it may spend
 * only the ticks that it has earned, and no more than the search's conflicts warrant. Halving these
 * loses implications that prevent conflicts; doubling them slows the problems that need none. */
enum {
    FIRST_CREDIT = 1 << 20,
    CREDIT_PER_BOUND = 8,
    CREDIT_PER_IMPLICATION = 512,
    CREDIT_PER_CONFLICT = 1 << 15
};

/* Up to so many atoms are looked at first, to see whether any is left to imply. */
enum { FEW_ATOMS = 4 };

/* For an unknown this is the end of its interval. */
static const delta_rational *known_limit(const arith *self, variable_id subject, bound_side side)
{
    const variable_facts *facts = facts_of(self, subject);
    return facts->node ? interval_limit(self, facts->ends[side])
                       : limit_of(&self->lp, subject, side);
}

static void imply(arith *self, uint32_t atom, bool truth, implication reason)
{
    sat_literal literal = self->atoms.at[atom].literal;
    if (smt_truth(self->core, literal) != 0)
        return;
    reason.atom = atom;
    reason.height = (stack_heights){self->lp.bounds.size, self->ends.size};
    VECTOR_PUSH(self->arena, self->implications, reason);
    smt_imply(self->core, self->id, truth ? literal : sat_not(literal),
              self->implications.size - 1);
}

/* Implies the atoms that the limit settles and `weaker`, if there is one, does not. */
static void imply_atoms(arith *self, variable_id subject, const delta_rational *limit,
                        const delta_rational *weaker, implication reason)
{
    index_vector atoms = facts_of(self, subject)->atoms;
    uint32_t first = arith_first_atom_from(self, subject, limit);
    for (uint32_t i = first; reason.side == UPPER && i < atoms.size; i++) {
        const arith_atom *atom = &self->atoms.at[atoms.at[i]];
        if (weaker && delta_compare(&atom->limit, weaker) > 0)
            break;
        budget_tick(self->arena->budget, 1);
        if (!atom->is_equation || delta_compare(&atom->limit, limit) > 0)
            imply(self, atoms.at[i], !atom->is_equation, reason);
    }
    for (uint32_t i = first; reason.side == LOWER && i-- > 0;) {
        if (weaker && delta_compare(&self->atoms.at[atoms.at[i]].limit, weaker) < 0)
            break;
        budget_tick(self->arena->budget, 1);
        imply(self, atoms.at[i], false, reason);
    }
}

static void imply_equations(arith *self, variable_id fixed, const delta_rational *limit)
{
    index_vector atoms = facts_of(self, fixed)->atoms;
    for (uint32_t i = arith_first_atom_from(self, fixed, limit);
         i < atoms.size && delta_compare(&self->atoms.at[atoms.at[i]].limit, limit) == 0; i++)
        if (self->atoms.at[atoms.at[i]].is_equation)
            imply(self, atoms.at[i], true, (implication){.slack = NO_VARIABLE});
}

static void imply_by_limit(arith *self, variable_id subject, delta_rational limit,
                           implication reason)
{
    if (reason.side == UPPER && variable_at(&self->lp, subject)->is_integer)
        limit = delta_of(delta_floor(self->lp.numbers, limit));
    if (compare_to_bound(&self->lp, subject, reason.side, &limit) < 0)
        imply_atoms(self, subject, &limit, limit_of(&self->lp, subject, reason.side), reason);
}

/* The summand is at least minus the most that the others can be. */
static void bound_summand(arith *self, variable_id slack, sum_entry summand, delta_rational others)
{
    arena *numbers = self->lp.numbers;
    rational factor = rational_negate(numbers, rational_invert(numbers, summand.coefficient));
    delta_rational limit = delta_scale(numbers, others, factor);
    bound_side side = opposite(largest_side(summand));
    /* Atoms have d at most once, and are read in the same way. */
    limit.delta = rational_of(rational_sign(limit.delta));
    imply_by_limit(self, summand.variable, limit, (implication){.slack = slack, .side = side});
}

static void propagate_definition(arith *self, variable_id slack, int sign)
{
    const simplex *lp = &self->lp;
    uint32_t count = variable_at(lp, slack)->length + 1;
    uint32_t unbounded = count;
    for (uint32_t i = count; i-- > 0;) {
        sum_entry summand = summand_at(self, slack, sign, i);
        if (known_limit(self, summand.variable, largest_side(summand)))
            continue;
        if (unbounded < count || facts_of(self, summand.variable)->atoms.size == 0)
            return;
        unbounded = i;
    }
    budget_tick(self->arena->budget, 3 * (uint64_t)count);
    delta_rational most = {0};
    for (uint32_t i = 0; i < count; i++) {
        sum_entry summand = summand_at(self, slack, sign, i);
        if (i != unbounded)
            delta_add_product(lp->numbers, &most, summand.coefficient,
                              known_limit(self, summand.variable, largest_side(summand)));
    }
    if (unbounded < count) {
        bound_summand(self, slack, summand_at(self, slack, sign, unbounded), most);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        sum_entry summand = summand_at(self, slack, sign, i);
        delta_rational others = most;
        delta_add_product(lp->numbers, &others, rational_negate(lp->numbers, summand.coefficient),
                          known_limit(self, summand.variable, largest_side(summand)));
        bound_summand(self, slack, summand, others);
    }
}

/* The intervals of two unknowns know all that their sum can tell them, so this is the other way. */
static void bound_sum_of_two(arith *self, variable_id slack, bound_side side)
{
    index_vector atoms = facts_of(self, slack)->atoms;
    bool is_open = atoms.size > FEW_ATOMS;
    for (uint32_t i = 0; i < atoms.size && !is_open; i++)
        is_open = smt_truth(self->core, self->atoms.at[atoms.at[i]].literal) == 0;
    if (!is_open)
        return;
    delta_rational limit = {0};
    VECTOR_EACH (entry, definition_of(&self->lp, slack)) {
        const delta_rational *end = known_limit(
            self, entry->variable, rational_sign(entry->coefficient) > 0 ? side : opposite(side));
        if (!end)
            return;
        delta_add_product(self->lp.numbers, &limit, entry->coefficient, end);
    }
    limit.delta = rational_of(rational_sign(limit.delta));
    imply_by_limit(self, slack, limit, (implication){.slack = slack, .side = side});
}

static void visit_long_sum(arith *self, variable_id slack)
{
    variable_facts *facts = facts_of(self, slack);
    const simplex_variable *defined = variable_at(&self->lp, slack);
    if (facts->visit == self->visit || defined->length > LONGEST_DEFINITION ||
        (facts->atoms.size == 0 && !is_bounded(defined)))
        return;
    facts->visit = self->visit;
    budget_tick(self->arena->budget, 2);
    propagate_definition(self, slack, 1);
    propagate_definition(self, slack, -1);
}

static void propagate_bound(arith *self, const simplex_bound *bound)
{
    const simplex *lp = &self->lp;

    if (facts_of(self, bound->variable)->atoms.size == 0)
        return;
    imply_atoms(self, bound->variable, &bound->limit,
                bound->previous ? &lp->bounds.at[bound->previous].limit : NULL,
                (implication){.slack = NO_VARIABLE, .side = bound->side, .is_direct = true});
    if (is_fixed(lp, bound->variable))
        imply_equations(self, bound->variable, limit_of(lp, bound->variable, LOWER));
}

static void propagate_end(arith *self, const interval_end *end)
{
    const variable_facts *facts = facts_of(self, end->unknown);
    if (end->source && facts->atoms.size > 0)
        imply_by_limit(self, end->unknown, end->limit,
                       (implication){.slack = NO_VARIABLE, .side = end->side});
    budget_tick(self->arena->budget, 2 * (uint64_t)facts->uses.size);
    VECTOR_EACH (slack, facts->uses) {
        entry_vector sum = definition_of(&self->lp, *slack);
        if (sum.size > 2) {
            visit_long_sum(self, *slack);
            continue;
        }
        rational coefficient = sum.at[sum.at[0].variable != end->unknown].coefficient;
        bound_sum_of_two(self, *slack,
                         rational_sign(coefficient) > 0 ? end->side : opposite(end->side));
    }
}

bool arith_propagate_atoms(arith *self)
{
    uint32_t before = self->implications.size;
    while (self->propagated.atoms < self->lp.bounds.size)
        propagate_bound(self, &self->lp.bounds.at[self->propagated.atoms++]);
    return self->implications.size > before;
}

void arith_propagate_sums(arith *self)
{
    const simplex *lp = &self->lp;
    const budget *budget = self->arena->budget;
    uint64_t start = budget->ticks;
    uint32_t before = self->implications.size;
    uint32_t next_end = self->ends.size;
    bool is_affordable =
        self->spent <= FIRST_CREDIT + self->earned &&
        self->spent <=
            FIRST_CREDIT + CREDIT_PER_CONFLICT * (smt_conflicts(self->core) - self->first_conflict);
    arith_narrow_intervals(self, self->propagated.sums, is_affordable);
    self->earned += CREDIT_PER_BOUND * (uint64_t)(lp->bounds.size - self->propagated.sums);
    for (; self->propagated.sums < lp->bounds.size; self->propagated.sums++) {
        variable_id bounded = lp->bounds.at[self->propagated.sums].variable;
        if (is_affordable && variable_at(lp, bounded)->length > 2)
            visit_long_sum(self, bounded);
    }
    for (; is_affordable && next_end < self->ends.size; next_end++) {
        const interval_end *end = &self->ends.at[next_end];
        if (facts_of(self, end->unknown)->ends[end->side] == next_end)
            propagate_end(self, end);
    }
    self->earned += CREDIT_PER_IMPLICATION * (uint64_t)(self->implications.size - before);
    self->spent += budget->ticks - start;
}
