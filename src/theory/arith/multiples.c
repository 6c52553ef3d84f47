/* Lemmas that relate several products: a constraint of the problem times a factor, and the order of
 * two products by the order of their factors. Their conclusions are expanded into monomials. */
#include "theory/arith/factors.h"
#include "theory/arith/polynomial.h"

/* A lemma may bring in monomials that the problem does not have, whose own lemmas may do the same.
 * Doubling either proves a few more identities, and multiplies the work on all other problems. */
enum { MOST_NEW_MONOMIALS = 2, LAST_GENERATION = 2 };

/* For one wrong product in one round, so that the others get their turn. */
enum { MOST_LEMMAS = 8 };

typedef struct {
    arith *theory;
    arena *arena;
    uint32_t generation; /* of new monomials */
    uint32_t known;      /* the members that have values */
    uint32_t added;
} multiplier;

/* Gives how many atoms have no value yet. */
static uint32_t evaluate(const multiplier *work, linear_form form, rational *value)
{
    const arith *self = work->theory;
    uint32_t missing = 0;
    *value = form.constant;
    VECTOR_EACH (summand, form.summands) {
        const enode *node = smt_find_node(self->core, summand->atom);
        if (node && smt_variable(self->core, node) < work->known)
            *value = rational_add_product(work->arena, *value, summand->coefficient,
                                          member_of(self, node)->value.real);
        else
            missing++;
    }
    return missing;
}

static linear_form expanded(const multiplier *work, linear_form form)
{
    store *store = work->theory->store;
    linear_form sum = {.constant = form.constant};
    VECTOR_EACH (summand, form.summands)
        sum = linear_add(work->arena, sum, summand->coefficient,
                         linear_expand_products(store, work->arena, summand->atom));
    return sum;
}

static void multiply(multiplier *work, factor left, factor right, bool allows_new)
{
    arith *self = work->theory;
    linear_form product;
    if (work->added >= MOST_LEMMAS || rational_sign(left.value) < 0 ||
        rational_sign(right.value) < 0 ||
        !linear_multiply(self->store, work->arena, expanded(work, left.form),
                         expanded(work, right.form), &product))
        return;
    rational value;
    uint32_t missing = evaluate(work, product, &value);
    if (missing > 0
            ? !allows_new || missing > MOST_NEW_MONOMIALS || work->generation > LAST_GENERATION
            : !product_is_violated(left.value, right.value, value))
        return;
    self->generation = work->generation;
    add_product_lemma(self, left, right, product, missing > 0 ? rational_of(1) : value);
    self->generation = 0;
    work->added++;
}

static void multiply_by_sign(multiplier *work, factor left, factor right, bool allows_new)
{
    for (int sign = 1; sign >= -1; sign -= 2)
        multiply(work, left, factor_from(work->arena, right, sign, rational_of(0)), allows_new);
}

static void multiply_bounds(multiplier *work, variable_id slack, factor other)
{
    arith *self = work->theory;
    factor sum = {0};
    for (bound_side side = LOWER; side <= UPPER; side++) {
        bound_id bound = arith_input_bound(self, slack, side);
        if (!bound)
            continue;
        if (sum.form.summands.size == 0) {
            sum.form = arith_form_of(self, work->arena, slack);
            if (evaluate(work, sum.form, &sum.value) > 0)
                return;
        }
        factor distance =
            factor_from(work->arena, sum, -side_sign(side), self->lp.bounds.at[bound].limit.real);
        multiply_by_sign(work, distance, other, is_fixed(&self->lp, slack));
    }
}

static factor argument(const multiplier *work, arith_product product, uint32_t place)
{
    return factor_of_node(work->theory, work->arena, product.node->args[place],
                          product.application->args[place]);
}

void multiply_constraints(arith *self, arena *arena, arith_product wrong)
{
    multiplier work = {self, arena, wrong.generation + 1, self->evaluated, 0};
    for (uint32_t place = 0; place < 2; place++) {
        variable_id unknown = member_of(self, wrong.node->args[place])->unknown;
        if (unknown == NO_VARIABLE)
            continue;
        factor other = argument(&work, wrong, 1 - place);
        for (uint32_t i = 0; i < variable_at(&self->lp, unknown)->bounded_slacks.size; i++)
            multiply_bounds(&work, variable_at(&self->lp, unknown)->bounded_slacks.at[i].variable,
                            other);
    }
}

static factor absolute(arena *arena, factor subject)
{
    return factor_from(arena, subject, rational_sign(subject.value) < 0 ? -1 : 1, rational_of(0));
}

static factor difference(arena *arena, factor left, factor right)
{
    return (factor){linear_add(arena, left.form, rational_of(-1), right.form),
                    rational_subtract(arena, left.value, right.value)};
}

/* x z and w z differ by (x - w) z, which is at least z if x - w is a positive integer. */
static void order_by_other_factor(multiplier *work, factor x, factor w, factor z)
{
    arena *arena = work->arena;
    factor gap = difference(arena, x, w);
    for (int sign = 1; sign >= -1; sign -= 2) {
        multiply_by_sign(work, factor_from(arena, gap, sign, rational_of(0)), z, false);
        multiply_by_sign(work, factor_from(arena, gap, sign, rational_of(sign)), z, false);
        multiply_by_sign(work, factor_from(arena, gap, sign, rational_of(-sign)), z, false);
    }
}

/* |x| <= |w| and |y| <= |z| give |x y| <= |w y| <= |w z|. */
static void order_by_both_factors(multiplier *work, const factor smaller[2], const factor larger[2])
{
    arena *arena = work->arena;
    factor y = absolute(arena, smaller[1]);
    factor w = absolute(arena, larger[0]);
    multiply(work, difference(arena, w, absolute(arena, smaller[0])), y, true);
    multiply(work, difference(arena, absolute(arena, larger[1]), y), w, true);
}

static int compare_sizes(const multiplier *work, const enode *left, const enode *right)
{
    return rational_compare(rational_abs(work->arena, member_of(work->theory, left)->value.real),
                            rational_abs(work->arena, member_of(work->theory, right)->value.real));
}

/* The factors of `other` are taken in reverse if it is turned. */
static void order_pair(multiplier *work, arith_product wrong, arith_product other, uint32_t turned)
{
    enode *const *ours = wrong.node->args;
    enode *const theirs[] = {other.node->args[turned], other.node->args[1 - turned]};
    int first = compare_sizes(work, ours[0], theirs[0]);
    int second = compare_sizes(work, ours[1], theirs[1]);
    int expected = first ? first : second;
    bool is_misordered =
        first * second >= 0 && compare_sizes(work, wrong.node, other.node) != expected;
    if (ours[0] != theirs[0] && ours[1] != theirs[1] &&
        (!is_misordered || wrong.generation > 0 || other.generation > 0))
        return;
    factor mine[] = {argument(work, wrong, 0), argument(work, wrong, 1)};
    factor yours[] = {argument(work, other, turned), argument(work, other, 1 - turned)};
    if (ours[0] == theirs[0])
        order_by_other_factor(work, mine[1], yours[1], mine[0]);
    else if (ours[1] == theirs[1])
        order_by_other_factor(work, mine[0], yours[0], mine[1]);
    else if (expected < 0 || (expected == 0 && compare_sizes(work, wrong.node, other.node) > 0))
        order_by_both_factors(work, mine, yours);
    else
        order_by_both_factors(work, yours, mine);
}

void order_products(arith *self, arena *arena, arith_product wrong)
{
    multiplier work = {self, arena, wrong.generation + 1, self->evaluated, 0};
    for (uint32_t i = 0; i < self->products.size && work.added == 0; i++) {
        arith_product other = self->products.at[i];
        budget_tick(arena->budget, 8);
        if (other.node == wrong.node || smt_variable(self->core, other.node) >= work.known ||
            !smt_is_relevant(self->core, other.node))
            continue;
        order_pair(&work, wrong, other, 0);
        order_pair(&work, wrong, other, 1);
    }
}
