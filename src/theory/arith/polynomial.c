#include "theory/arith/polynomial.h"

/* Each monomial becomes an unknown with lemmas of its own. Doubling these proves larger identities,
 * and makes the products that need no expansion dearer. */
enum {
    HIGHEST_DEGREE = 16,
    MOST_MONOMIALS = 256,
    MOST_PRODUCTS = 64, /* that are expanded for one term */
};

typedef struct {
    term *factors[HIGHEST_DEGREE];
    uint32_t degree;
} monomial;

/* False if the degree gets too high. */
static bool add_factors(monomial *into, term *subject, uint32_t depth)
{
    if (term_is_operation(subject, OPERATOR_TO_REAL))
        subject = subject->args[0];
    if (term_is_operation(subject, OPERATOR_MULTIPLY) && linear_is_atom(subject))
        return depth < HIGHEST_DEGREE && add_factors(into, subject->args[0], depth + 1) &&
               add_factors(into, subject->args[1], depth + 1);
    if (into->degree == HIGHEST_DEGREE || !linear_is_atom(subject))
        return false;
    uint32_t place = into->degree++;
    for (; place > 0 && into->factors[place - 1]->id > subject->id; place--)
        into->factors[place] = into->factors[place - 1];
    into->factors[place] = subject;
    return true;
}

static term *as_real(store *store, term *number)
{
    return number->sort->kind == SORT_REAL ? number
                                           : term_arithmetic(store, OPERATOR_TO_REAL, number, NULL);
}

/* NULL if it is too large. */
static term *multiply_monomials(store *store, term *left, term *right)
{
    monomial both = {0};
    if (!add_factors(&both, left, 0) || !add_factors(&both, right, 0))
        return NULL;
    term *product = both.factors[0];
    for (uint32_t i = 1; i < both.degree; i++) {
        term *next = both.factors[i];
        product = product->sort == next->sort
                      ? term_arithmetic(store, OPERATOR_MULTIPLY, product, next)
                      : term_arithmetic(store, OPERATOR_MULTIPLY, as_real(store, product),
                                        as_real(store, next));
    }
    return product;
}

bool linear_multiply(store *store, arena *arena, linear_form left, linear_form right,
                     linear_form *product)
{
    if ((uint64_t)left.summands.size * right.summands.size > MOST_MONOMIALS)
        return false;
    *product = linear_add(arena, linear_scale(arena, left, right.constant), left.constant,
                          (linear_form){.summands = right.summands});
    VECTOR_EACH (first, left.summands) {
        linear_form row = {0};
        VECTOR_EACH (second, right.summands) {
            term *next = multiply_monomials(store, first->atom, second->atom);
            if (!next)
                return false;
            row = linear_add(arena, row, second->coefficient, linear_of_term(arena, next));
        }
        *product = linear_add(arena, *product, first->coefficient, row);
    }
    return true;
}

static linear_form expand(store *store, arena *arena, term *number, uint32_t *products_left)
{
    linear_form form = linear_of_term(arena, number);
    linear_form sum = form;
    VECTOR_EACH (summand, form.summands) {
        term *atom = summand->atom;
        if (!term_is_operation(atom, OPERATOR_MULTIPLY) || *products_left == 0)
            continue;
        --*products_left;
        linear_form left = expand(store, arena, atom->args[0], products_left);
        linear_form right = expand(store, arena, atom->args[1], products_left);
        linear_form product;
        if (!linear_multiply(store, arena, left, right, &product))
            continue;
        product = linear_add(arena, product, rational_of(-1), linear_of_term(arena, atom));
        sum = linear_add(arena, sum, summand->coefficient, product);
    }
    return sum;
}

linear_form linear_expand_products(store *store, arena *arena, term *number)
{
    uint32_t products_left = MOST_PRODUCTS;
    return expand(store, arena, number, &products_left);
}
