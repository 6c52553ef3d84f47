/* Bound propagation: from a bound to the other atoms of its variable, and through the definition
 * of a slack from the bounds of all its variables but one to the atoms of that one. Definitions
 * never change, so a reason is put together only when it is asked for. */
#include "theory/arith/state.h"

/* Longer definitions are not looked through. Doubling it doubles the cost of each bound on a dense
 * problem, where long sums seldom imply anything. */
enum { LONGEST_DEFINITION = 64 };

static void imply(arith *self, uint32_t atom, bool truth, implication reason)
{
    sat_literal literal = self->atoms.at[atom].literal;
    if (smt_truth(self->core, literal) != 0)
        return;
    reason.atom = atom;
    reason.height = self->lp.bounds.size;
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

/* A definition as a sum that is 0: its entries, then minus the slack; all of it times the sign. */
static sum_entry summand_at(const arith *self, variable_id slack, int sign, uint32_t place)
{
    entry_vector definition = definition_of(&self->lp, slack);
    if (place == definition.size)
        return (sum_entry){slack, 0, rational_of(-sign)};
    sum_entry entry = definition.at[place];
    if (sign < 0)
        entry.coefficient = rational_negate(self->lp.numbers, entry.coefficient);
    return entry;
}

static bound_side largest_side(sum_entry summand)
{
    return side_of_sign(rational_sign(summand.coefficient));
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
    if (side == UPPER && variable_at(&self->lp, summand.variable)->is_integer)
        limit = delta_of(delta_floor(numbers, limit));
    if (compare_to_bound(&self->lp, summand.variable, side, &limit) < 0)
        imply_atoms(self, summand.variable, &limit, limit_of(&self->lp, summand.variable, side),
                    (implication){.slack = slack, .side = side});
}

static void propagate_definition(arith *self, variable_id slack, int sign)
{
    const simplex *lp = &self->lp;
    uint32_t count = variable_at(lp, slack)->length + 1;
    uint32_t unbounded = count;
    for (uint32_t i = count; i-- > 0;) {
        sum_entry summand = summand_at(self, slack, sign, i);
        if (limit_of(lp, summand.variable, largest_side(summand)))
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
                              limit_of(lp, summand.variable, largest_side(summand)));
    }
    if (unbounded < count) {
        bound_summand(self, slack, summand_at(self, slack, sign, unbounded), most);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        sum_entry summand = summand_at(self, slack, sign, i);
        delta_rational others = most;
        delta_add_product(lp->numbers, &others, rational_negate(lp->numbers, summand.coefficient),
                          limit_of(lp, summand.variable, largest_side(summand)));
        bound_summand(self, slack, summand, others);
    }
}

static void visit_definition(arith *self, variable_id slack)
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

bool arith_propagate_bounds(arith *self)
{
    const simplex *lp = &self->lp;
    uint32_t before = self->implications.size;
    self->visit++;
    for (; self->propagated < lp->bounds.size; self->propagated++) {
        const simplex_bound *bound = &lp->bounds.at[self->propagated];
        const variable_facts *facts = facts_of(self, bound->variable);
        if (facts->atoms.size > 0) {
            imply_atoms(self, bound->variable, &bound->limit,
                        bound->previous ? &lp->bounds.at[bound->previous].limit : NULL,
                        (implication){.slack = NO_VARIABLE, .side = bound->side});
            if (is_fixed(lp, bound->variable))
                imply_equations(self, bound->variable, limit_of(lp, bound->variable, LOWER));
        }
        if (!facts->node)
            visit_definition(self, bound->variable);
        VECTOR_EACH (slack, facts->uses)
            visit_definition(self, *slack);
    }
    return self->implications.size > before;
}

static void add_earlier_bound(arith *self, sum_entry summand, uint32_t height)
{
    bound_id bound = variable_at(&self->lp, summand.variable)->bounds[largest_side(summand)];
    while (bound >= height)
        bound = self->lp.bounds.at[bound].previous;
    lemma_add_premise(self, (weighted_bound){bound, summand.coefficient});
}

lemma arith_explain(arith *self, sat_literal implied, uint32_t token)
{
    implication reason = self->implications.at[token];
    const arith_atom *atom = &self->atoms.at[reason.atom];
    int sign = side_sign(reason.side);
    lemma_begin(self);
    if (reason.slack == NO_VARIABLE) {
        bool is_true_equation = atom->is_equation && implied == atom->literal;
        lemma_add_literal(self, implied, rational_of(-sign));
        add_earlier_bound(self, (sum_entry){atom->variable, 0, rational_of(sign)}, reason.height);
        if (!is_true_equation)
            return lemma_finish(self, &arith_farkas_rule);
        add_earlier_bound(self, (sum_entry){atom->variable, 0, rational_of(-sign)}, reason.height);
        return lemma_finish(self, &arith_trichotomy_rule);
    }
    uint32_t place = 0;
    while (summand_at(self, reason.slack, 1, place).variable != atom->variable)
        place++;
    sign *= -rational_sign(summand_at(self, reason.slack, 1, place).coefficient);
    lemma_add_literal(self, implied, summand_at(self, reason.slack, sign, place).coefficient);
    for (uint32_t i = 0; i <= variable_at(&self->lp, reason.slack)->length; i++)
        if (i != place)
            add_earlier_bound(self, summand_at(self, reason.slack, sign, i), reason.height);
    return lemma_finish(self, &arith_farkas_rule);
}
