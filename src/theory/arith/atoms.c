/* Comparisons and equations as bounds. */
#include "theory/arith/state.h"

uint32_t arith_first_atom_from(const arith *self, variable_id subject, const delta_rational *limit)
{
    const index_vector *atoms = &facts_of(self, subject)->atoms;
    uint32_t low = 0;
    for (uint32_t high = atoms->size; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (delta_compare(&self->atoms.at[atoms->at[middle]].limit, limit) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_atom(arith *self, arith_atom atom)
{
    index_vector *listed = &facts_of(self, atom.variable)->atoms;
    uint32_t place = arith_first_atom_from(self, atom.variable, &atom.limit);
    budget_tick(self->arena->budget, 8 + (listed->size - place) / 64);
    VECTOR_PUSH(self->arena, *listed, 0);
    memmove(listed->at + place + 1, listed->at + place,
            (listed->size - 1 - place) * sizeof *listed->at);
    listed->at[place] = self->atoms.size;
    atom.limit = delta_copy(&self->limits, atom.limit);
    VECTOR_PUSH(self->arena, self->atoms, atom);
}

void arith_drop_atoms(arith *self, uint32_t count)
{
    for (; self->atoms.size > count; self->atoms.size--) {
        const arith_atom *last = &VECTOR_LAST(self->atoms);
        index_vector *listed = &facts_of(self, last->variable)->atoms;
        /* Of the atoms with one limit, the newest is first. */
        uint32_t place = arith_first_atom_from(self, last->variable, &last->limit);
        memmove(listed->at + place, listed->at + place + 1,
                (--listed->size - place) * sizeof *listed->at);
        if (!last->is_equation)
            map_remove(&self->atom_of_variable, sat_variable(last->literal));
    }
}

static const atom_meaning *meaning_of(arith *self, variable_id subject, delta_rational limit,
                                      const term *source)
{
    arena *arena = &self->limits;
    sum_entry itself = {subject, 0, rational_of(1)};
    entry_vector entries = facts_of(self, subject)->node ? (entry_vector){&itself, 1, 1}
                                                         : definition_of(&self->lp, subject);
    node_multiple *sum = ARENA_ARRAY(arena, node_multiple, entries.size);
    for (uint32_t i = 0; i < entries.size; i++)
        sum[i] = (node_multiple){facts_of(self, entries.at[i].variable)->node,
                                 rational_copy(arena, entries.at[i].coefficient)};
    atom_meaning meaning = {source, sum, entries.size, !rational_is_zero(limit.delta),
                            rational_copy(arena, limit.real)};
    return arena_copy(arena, &meaning, sizeof meaning);
}

static arith_atom *atom_for(arith *self, variable_id subject, delta_rational limit)
{
    if (variable_at(&self->lp, subject)->is_integer)
        limit = delta_of(delta_floor(self->lp.numbers, limit));
    const index_vector *listed = &facts_of(self, subject)->atoms;
    for (uint32_t i = arith_first_atom_from(self, subject, &limit); i < listed->size; i++) {
        arith_atom *known = &self->atoms.at[listed->at[i]];
        if (delta_compare(&known->limit, &limit) != 0)
            break;
        if (!known->is_equation)
            return known;
    }
    sat_literal literal = smt_new_literal(self->core);
    map_put_number(self->arena, &self->atom_of_variable, sat_variable(literal), self->atoms.size);
    smt_watch(self->core, self->id, literal, self->atoms.size);
    add_atom(self, (arith_atom){.limit = limit, .variable = subject, .literal = literal});
    return &VECTOR_LAST(self->atoms);
}

/* `source` is the term that is being encoded, if there is one. */
static sat_literal literal_for(arith *self, normal_sum sum, bool is_strict, term *source)
{
    if (sum.variable == NO_VARIABLE)
        return rational_sign(sum.limit) >= is_strict ? SAT_TRUE : SAT_FALSE;
    bool is_turned = rational_sign(sum.factor) < 0;
    delta_rational limit = {sum.limit, rational_of(is_strict != is_turned ? -1 : 0)};
    arith_atom *atom = atom_for(self, sum.variable, limit);
    atom->is_input |= source && !self->is_in_lemma;
    if (SMT_CHECKED && !atom->meaning)
        atom->meaning = meaning_of(self, sum.variable, limit,
                                   source && is_turned ? term_not(self->store, source) : source);
    return is_turned ? sat_not(atom->literal) : atom->literal;
}

sat_literal arith_literal(arith *self, normal_sum sum, bool is_strict)
{
    return literal_for(self, sum, is_strict, NULL);
}

sat_literal arith_encode_comparison(arith *self, term *comparison)
{
    arena *scratch = arena_open(self->arena->budget);
    linear_form form = linear_of_difference(scratch, comparison->args[0], comparison->args[1]);
    enode **nodes = ARENA_ARRAY(scratch, enode *, form.summands.size);
    for (uint32_t i = 0; i < form.summands.size; i++)
        nodes[i] = smt_node(self->core, form.summands.at[i].atom);
    for (uint32_t i = 0; i < form.summands.size; i++)
        arith_add_node(self, nodes[i], form.summands.at[i].coefficient);
    sat_literal literal = literal_for(self, arith_finish_sum(self, form.constant),
                                      term_is_operation(comparison, OPERATOR_LESS), comparison);
    arena_close(scratch);
    return literal;
}

static normal_sum difference(arith *self, enode *left, enode *right)
{
    arith_add_node(self, left, rational_of(1));
    arith_add_node(self, right, rational_of(-1));
    return arith_finish_sum(self, rational_of(0));
}

/* The truth of an equation with this difference, or 0 if that depends on the unknowns. */
static int truth_of_equation(const arith *self, normal_sum sum)
{
    if (sum.variable == NO_VARIABLE)
        return rational_is_zero(sum.limit) ? 1 : -1;
    return variable_at(&self->lp, sum.variable)->is_integer && !rational_is_integer(sum.limit) ? -1
                                                                                               : 0;
}

void arith_take_equation(arith *self, enode *left, enode *right, sat_literal literal)
{
    if (smt_variable(self->core, left) == SMT_NO_VARIABLE &&
        smt_variable(self->core, right) == SMT_NO_VARIABLE)
        return;
    normal_sum sum = difference(self, left, right);
    int truth = truth_of_equation(self, sum);
    if (truth == 0) {
        add_atom(self, (arith_atom){.limit = delta_of(sum.limit),
                                    .variable = sum.variable,
                                    .literal = literal,
                                    .is_equation = true});
        return;
    }
    lemma_begin(self);
    lemma_add_literal(self, truth > 0 ? literal : sat_not(literal), rational_of(0));
    smt_add_lemma(self->core,
                  lemma_finish(self, truth > 0 ? &arith_trichotomy_rule : &arith_farkas_rule));
}

void arith_assign(arith *self, sat_literal literal, uint32_t atom)
{
    const arith_atom *assigned = &self->atoms.at[atom];
    delta_rational limit = assigned->limit;
    bound_side side = literal == assigned->literal ? UPPER : LOWER;
    if (side == LOWER) {
        bool is_integer = variable_at(&self->lp, assigned->variable)->is_integer;
        rational *stepped = is_integer ? &limit.real : &limit.delta;
        *stepped = rational_add(self->lp.numbers, *stepped, rational_of(1));
    }
    if (!simplex_assert(&self->lp, assigned->variable, side, limit, literal))
        arith_report_conflict(self);
}

void arith_merge(arith *self, enode *left, enode *right)
{
    normal_sum sum = difference(self, left, right);
    int truth = truth_of_equation(self, sum);
    if (truth < 0) {
        lemma_begin(self);
        lemma_add_pair(self, left, right, rational_of(0));
        smt_conflict(self->core, lemma_finish(self, &arith_farkas_rule));
    }
    if (truth != 0)
        return;
    uint64_t reason = reason_of_merge(left, right);
    if (!simplex_assert(&self->lp, sum.variable, LOWER, delta_of(sum.limit), reason) ||
        !simplex_assert(&self->lp, sum.variable, UPPER, delta_of(sum.limit), reason))
        arith_report_conflict(self);
}

void arith_separate(arith *self, enode *left, enode *right, sat_literal equation)
{
    normal_sum sum = difference(self, left, right);
    sat_literal less = arith_literal(self, sum, true);
    sat_literal greater = sat_not(arith_literal(self, sum, false));
    lemma_begin(self);
    lemma_add_literal(self, equation, rational_of(0));
    if (sum.variable != NO_VARIABLE) {
        lemma_add_literal(self, less, rational_of(0));
        lemma_add_literal(self, greater, rational_of(0));
    }
    smt_add_lemma(self->core, lemma_finish(self, &arith_trichotomy_rule));
}

bound_id arith_input_bound(const arith *self, variable_id subject, bound_side side)
{
    bound_id bound = variable_at(&self->lp, subject)->bounds[side];
    for (; bound; bound = self->lp.bounds.at[bound].previous) {
        uint64_t reason = self->lp.bounds.at[bound].reason;
        if (!reason_is_literal(reason) || atom_of_literal(self, (sat_literal)reason)->is_input)
            break;
    }
    return bound;
}

int arith_phase(arith *self, uint32_t atom)
{
    const arith_atom *decided = &self->atoms.at[atom];

    delta_rational value = simplex_value(&self->lp, decided->variable);
    return delta_compare(&value, &decided->limit) <= 0 ? 1 : -1;
}
