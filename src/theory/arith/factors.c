#include "theory/arith/factors.h"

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
