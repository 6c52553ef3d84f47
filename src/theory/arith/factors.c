#include "theory/arith/factors.h"

#include "theory/arith/polynomial.h"

/* A lemma may bring in monomials that the problem does not have, whose own lemmas may do the same.
 * Doubling either proves a few more identities, and multiplies the work on all other problems. */
enum { MOST_NEW_MONOMIALS = 2, LAST_GENERATION = 2 };

/* For one wrong product in one round, so that the others get their turn. */
enum { MOST_LEMMAS = 8 };

factor factor_from(arena *arena, factor base, int sign, rational offset)
{
    base.form.constant = rational_subtract(arena, base.form.constant, offset);
    base.value = rational_subtract(arena, base.value, offset);
    if (sign > 0)
        return base;
    return (factor){linear_scale(arena, base.form, rational_of(-1)),
                    rational_negate(arena, base.value)};
}

factor factor_of_node(arith *self, arena *arena, enode *node, term *number)
{
    return (factor){linear_of_term(arena, number), member_of(self, node)->value.real};
}

bool product_is_violated(rational left, rational right, rational product)
{
    if (rational_sign(left) < 0 || rational_sign(right) < 0)
        return false;
    return rational_sign(product) < rational_sign(left) * rational_sign(right);
}

/* The reals take any form, and the atom is the same. */
static term *is_positive(store *store, linear_form form, bool strictly)
{
    sort *real = sort_builtin(store, SORT_REAL, 0);
    return term_arithmetic(store, strictly ? OPERATOR_LESS : OPERATOR_AT_MOST,
                           term_rational(store, real, rational_of(0)),
                           linear_to_term(store, form, real));
}

void add_product_lemma(arith *self, factor left, factor right, linear_form product,
                       rational product_value)
{
    store *store = self->store;
    if (!left.form.summands.size || !right.form.summands.size || !product.summands.size)
        return;
    bool strictly = rational_is_zero(product_value) && rational_sign(left.value) > 0 &&
                    rational_sign(right.value) > 0;
    term *clause[] = {term_not(store, is_positive(store, left.form, strictly)),
                      term_not(store, is_positive(store, right.form, strictly)),
                      is_positive(store, product, strictly)};
    arith_add_clause(self, &arith_product_rule, clause, 3);
    self->product_lemmas++;
}

uint32_t factor_evaluate(const multiplier *work, linear_form form, rational *value)
{
    const arith *self = work->theory;
    uint32_t missing = 0;
    *value = form.constant;
    VECTOR_EACH (summand, form.summands) {
        const enode *node = smt_find_node(self->core, summand->atom);
        if (node && smt_variable(self->core, node) < work->theory->evaluated)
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

void multiply_factors(multiplier *work, factor left, factor right, bool allows_new)
{
    arith *self = work->theory;
    linear_form product;
    if (work->added >= MOST_LEMMAS || rational_sign(left.value) < 0 ||
        rational_sign(right.value) < 0 ||
        !linear_multiply(self->store, work->arena, expanded(work, left.form),
                         expanded(work, right.form), &product))
        return;
    rational value;
    uint32_t missing = factor_evaluate(work, product, &value);
    if (missing > 0
            ? !allows_new || missing > MOST_NEW_MONOMIALS || work->generation > LAST_GENERATION
            : !product_is_violated(left.value, right.value, value))
        return;
    self->generation = work->generation;
    add_product_lemma(self, left, right, product, missing > 0 ? rational_of(1) : value);
    self->generation = 0;
    work->added++;
}

void multiply_by_sign(multiplier *work, factor left, factor right, bool allows_new)
{
    for (int sign = 1; sign >= -1; sign -= 2)
        multiply_factors(work, left, factor_from(work->arena, right, sign, rational_of(0)),
                         allows_new);
}

factor factor_of_argument(const multiplier *work, arith_product product, uint32_t place)
{
    return factor_of_node(work->theory, work->arena, product.node->args[place],
                          product.application->args[place]);
}

factor factor_combine(arena *arena, factor left, rational times, factor right)
{
    return (factor){linear_add(arena, left.form, times, right.form),
                    rational_add_product(arena, left.value, times, right.value)};
}

bool product_is_usable(const arith *self, arith_product product)
{
    return smt_variable(self->core, product.node) < self->evaluated &&
           smt_is_relevant(self->core, product.node);
}
