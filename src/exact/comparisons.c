#include "exact/comparisons.h"

#include "term/walk.h"
#include "theory/arith/linear.h"

/* The summands with this sign, made positive. */
static linear_form side_of(arena *arena, linear_form form, int sign)
{
    linear_form side = {0};
    VECTOR_EACH (summand, form.summands)
        if (rational_sign(summand->coefficient) == sign)
            VECTOR_PUSH(arena, side.summands, *summand);
    return linear_scale(arena, side, rational_of(sign));
}

static term *balanced(rewriter *pass, sort *sort, linear_form form, linear_relation relation)
{
    arena *arena = pass->arena;
    linear_form sides[] = {side_of(arena, form, 1), side_of(arena, form, -1)};
    /* Over Int, x + 1 <= y reads better as x < y, and -1 < x as 0 <= x. */
    if (sort->kind == SORT_INT && relation != LINEAR_EQUAL &&
        rational_is(form.constant, relation == LINEAR_LESS ? -1 : 1)) {
        form.constant = rational_of(0);
        relation = relation == LINEAR_LESS ? LINEAR_AT_MOST : LINEAR_LESS;
    }
    bool goes_left = sides[0].summands.size == 0 ||
                     (sides[1].summands.size > 0 && rational_sign(form.constant) > 0);
    sides[!goes_left].constant = goes_left ? form.constant : rational_negate(arena, form.constant);
    term *left = linear_to_term(pass->store, sides[0], sort);
    term *right = linear_to_term(pass->store, sides[1], sort);
    if (relation == LINEAR_EQUAL)
        return term_equal(pass->store, left, right);
    return term_arithmetic(pass->store, relation == LINEAR_LESS ? OPERATOR_LESS : OPERATOR_AT_MOST,
                           left, right);
}

static term *balance(rewriter *pass, term *node)
{
    bool holds = node->kind != TERM_NOT;
    term *atom = holds ? node : node->args[0];
    linear_form form;
    linear_relation relation;
    if (!linear_of_comparison(pass->arena, atom, &form, &relation) ||
        (!holds && relation == LINEAR_EQUAL))
        return node;
    if (!holds) {
        form = linear_scale(pass->arena, form, rational_of(-1));
        relation = relation == LINEAR_LESS ? LINEAR_AT_MOST : LINEAR_LESS;
    }
    return balanced(pass, atom->args[0]->sort, form, relation);
}

term *comparisons_balance(store *store, term *formula)
{
    rewriter pass = {store, arena_open(store->budget), TERM_HAS_OPERATOR, balance, NULL, {0}};
    term *result = term_rewrite(&pass, formula);
    arena_close(pass.arena);
    return result;
}
