/* Cuts. All of them come from one argument: a sum t must be an integer, but is none while its
 * variables are on their bounds. To reach the next integer either way, they must move off those by
 * some distance. If they are all fixed, that is a conflict. */
#include "theory/arith/state.h"

/* Gomory cuts from longer rows, or larger denominators, slow every later pivot by more than they
 * save. Doubling either admits a few more cuts on dense problems. */
enum { LONGEST_GOMORY_ROW = 48, GOMORY_SCALE_BITS = 16 };

/* The moduli that matter come from digits, so trying larger primes finds next to nothing. */
enum { LARGEST_TRIED_PRIME = 13 };

static rational fractional_part(arena *numbers, rational number)
{
    return rational_subtract(numbers, number, rational_floor(numbers, number));
}

/* The literal for: the distances from the bounds, weighted, add up to at least 1. */
static sat_literal cut_literal(arith *self, rational fraction)
{
    const simplex *lp = &self->lp;
    arena *numbers = lp->numbers;
    rational to_floor = rational_negate(numbers, fraction);
    rational to_ceiling = rational_add(numbers, to_floor, rational_of(1));
    rational constant = rational_of(1);
    VECTOR_EACH (premise, self->premises) {
        const simplex_bound *bound = &lp->bounds.at[premise->bound];
        if (is_fixed(lp, bound->variable))
            continue;
        bool raises = rational_sign(premise->multiplier) != side_sign(bound->side);
        rational weight =
            rational_divide(numbers, premise->multiplier, raises ? to_ceiling : to_floor);
        constant = rational_add_product(numbers, constant, weight, bound->limit.real);
        arith_add_variable(self, bound->variable, rational_negate(numbers, weight));
    }
    return arith_literal(self, arith_finish_sum(self, constant), false);
}

static rational sum_on_bounds(const arith *self)
{
    rational sum = rational_of(0);
    VECTOR_EACH (premise, self->premises)
        sum = rational_add_product(self->lp.numbers, sum, premise->multiplier,
                                   self->lp.bounds.at[premise->bound].limit.real);
    return sum;
}

/* A conflict modulo 4096 may be one modulo 2 already, which fewer variables have a part in. So the
 * sum is multiplied until only one small prime is left in its denominator. */
static void shrink_modulus(arith *self, rational on_bounds)
{
    const simplex *lp = &self->lp;
    arena *numbers = lp->numbers;
    VECTOR_EACH (premise, self->premises)
        if (!is_fixed(lp, lp->bounds.at[premise->bound].variable))
            return;
    rational modulus = rational_denominator(numbers, on_bounds);
    int64_t prime = 2;
    while (!rational_is_zero(rational_mod(numbers, modulus, rational_of(prime))))
        if (++prime > LARGEST_TRIED_PRIME)
            return;
    rational factor = rational_divide_exactly(numbers, modulus, rational_of(prime));
    uint32_t kept = 0;
    VECTOR_EACH (premise, self->premises) {
        premise->multiplier = rational_multiply(numbers, premise->multiplier, factor);
        if (!rational_is_integer(premise->multiplier) ||
            !variable_at(lp, lp->bounds.at[premise->bound].variable)->is_integer)
            self->premises.at[kept++] = *premise;
    }
    self->premises.size = kept;
}

bool arith_add_cut(arith *self)
{
    const simplex *lp = &self->lp;
    rational on_bounds = sum_on_bounds(self);
    if (rational_is_integer(on_bounds))
        return false;
    shrink_modulus(self, on_bounds);
    sat_literal cut = cut_literal(self, fractional_part(lp->numbers, sum_on_bounds(self)));
    if (smt_truth(self->core, cut) > 0)
        return false;
    lemma_begin(self);
    if (cut != SAT_FALSE)
        lemma_add_literal(self, cut, rational_of(0));
    VECTOR_EACH (premise, self->premises) {
        const simplex_bound *bound = &lp->bounds.at[premise->bound];
        bound_id other = variable_at(lp, bound->variable)->bounds[opposite(bound->side)];
        lemma_add_premise(self, *premise);
        if (is_fixed(lp, bound->variable) && lp->bounds.at[other].reason != bound->reason)
            lemma_add_premise(self, (weighted_bound){other, rational_of(0)});
    }
    self->cuts++;
    if (cut == SAT_FALSE)
        smt_conflict(self->core, lemma_finish(self, &arith_cut_rule));
    else
        smt_add_redundant_lemma(self->core, lemma_finish(self, &arith_cut_rule));
    return true;
}

/* The fixed part of a row must be a multiple of the gcd of the other coefficients. */
bool arith_gcd_test(arith *self, variable_id basic)
{
    const simplex *lp = &self->lp;
    const tableau_row *row = &variable_at(lp, basic)->row;
    rational divisor = row->scale;
    budget_tick(self->arena->budget, row->entries.size);
    VECTOR_EACH (entry, row->entries) {
        if (is_fixed(lp, entry->variable))
            continue;
        divisor = rational_gcd(lp->numbers, divisor, entry->coefficient);
        if (!variable_at(lp, entry->variable)->is_integer || rational_is(divisor, 1))
            return false;
    }
    self->premises.size = 0;
    VECTOR_EACH (entry, row->entries) {
        const simplex_variable *part = variable_at(lp, entry->variable);
        rational multiplier = rational_divide(lp->numbers, entry->coefficient, divisor);
        if (!part->is_integer || !rational_is_integer(multiplier))
            VECTOR_PUSH(self->arena, self->premises,
                        (weighted_bound){part->bounds[LOWER], multiplier});
    }
    return arith_add_cut(self);
}

/* Gomory's mixed integer cut: whole multiples of the integer variables are taken out of the row,
 * so that each keeps the smaller of its two possible weights. */
bool arith_gomory_cut(arith *self, variable_id basic)
{
    const simplex *lp = &self->lp;
    arena *numbers = lp->numbers;
    const tableau_row *row = &variable_at(lp, basic)->row;
    if (row->entries.size > LONGEST_GOMORY_ROW || rational_bits(row->scale) > GOMORY_SCALE_BITS)
        return false;
    rational to_ceiling =
        fractional_part(numbers, rational_negate(numbers, variable_at(lp, basic)->value.real));
    self->premises.size = 0;
    VECTOR_EACH (entry, row->entries) {
        const simplex_variable *part = variable_at(lp, entry->variable);
        rational multiplier = rational_divide(numbers, entry->coefficient, row->scale);
        if (part->is_integer && rational_is_integer(multiplier))
            continue;
        bound_side side =
            compare_to_bound(lp, entry->variable, LOWER, &part->value) == 0 ? LOWER : UPPER;
        if (compare_to_bound(lp, entry->variable, side, &part->value) != 0)
            return false;
        if (part->is_integer) {
            rational inwards = rational_of(-side_sign(side));
            rational rise =
                fractional_part(numbers, rational_multiply(numbers, multiplier, inwards));
            if (rational_compare(rise, to_ceiling) > 0)
                rise = rational_subtract(numbers, rise, rational_of(1));
            multiplier = rational_multiply(numbers, rise, inwards);
        }
        VECTOR_PUSH(self->arena, self->premises, (weighted_bound){part->bounds[side], multiplier});
    }
    return arith_add_cut(self);
}
