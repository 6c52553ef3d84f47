#include "theory/bitvector/conversion.h"

#include "term/compute_parts.h"
#include "theory/bitvector/polynomial.h"

static sort *integers(store *store)
{
    return sort_builtin(store, SORT_INT, 0);
}

static term *unary(store *store, operator_kind operation, const uint32_t indices[2], sort *range,
                   term *argument)
{
    return term_apply(store, symbol_operator(store, operation, indices, 1, &argument->sort, range),
                      &argument);
}

static term *at_most(store *store, term *left, term *right)
{
    sort *domain[] = {left->sort, left->sort};
    symbol *comparison =
        symbol_operator(store, OPERATOR_AT_MOST, (uint32_t[2]){0}, 2, domain, store->boolean);
    return term_apply(store, comparison, (term *[]){left, right});
}

static term *small(store *store, uint32_t number)
{
    mpz_set_ui(scratch_integer(store, 0), number);
    return term_integer(store, integers(store), scratch_integer(store, 0));
}

static term *power_of_two(store *store, uint32_t exponent)
{
    compute_reserve(store, exponent);
    mpz_ptr power = scratch_integer(store, 0);
    mpz_set_ui(power, 0);
    mpz_setbit(power, exponent);
    return term_integer(store, integers(store), power);
}

static term *by_power(store *store, operator_kind operation, term *number, uint32_t exponent)
{
    if (exponent == 0)
        return number;
    return apply_within_sort(store, operation, number, power_of_two(store, exponent));
}

term *bitvector_to_natural(store *store, term *vector)
{
    return unary(store, OPERATOR_BV_TO_NAT, (uint32_t[2]){0}, integers(store), vector);
}

static term *largest_of(store *store, const sort *sort)
{
    term *limit = power_of_two(store, sort->width);
    return apply_within_sort(store, OPERATOR_SUBTRACT, limit, small(store, 1));
}

term *conversion_laws(store *store, term *vector)
{
    term *number = bitvector_to_natural(store, vector);
    term *back =
        unary(store, OPERATOR_INT_TO_BV, (uint32_t[2]){vector->sort->width}, vector->sort, number);
    term *laws[3];
    laws[0] = at_most(store, small(store, 0), number);
    laws[1] = at_most(store, number, largest_of(store, vector->sort));
    laws[2] = term_equal(store, back, vector);
    return term_and(store, laws, 3);
}

static term *on_numbers(store *store, operator_kind operation, term *left, term *right)
{
    term *first = bitvector_to_natural(store, left);
    return apply_within_sort(store, operation, first, bitvector_to_natural(store, right));
}

/* With a literal as the second argument, these operators are linear. */
static term *number_by_literal(store *store, const term *applied, term *left, term *literal)
{
    uint32_t width = applied->sort->width;
    operator_kind operation = applied->symbol->operation;
    mpz_srcptr number = literal_integer(literal);
    if (operation == OPERATOR_BV_MUL)
        return by_power(store, OPERATOR_MOD, on_numbers(store, OPERATOR_MULTIPLY, left, literal),
                        width);
    if ((operation == OPERATOR_BV_UDIV || operation == OPERATOR_BV_UREM) && mpz_sgn(number) != 0)
        return on_numbers(store, operation == OPERATOR_BV_UDIV ? OPERATOR_DIV : OPERATOR_MOD, left,
                          literal);
    if ((operation != OPERATOR_BV_SHL && operation != OPERATOR_BV_LSHR) ||
        mpz_cmp_ui(number, width) >= 0)
        return NULL;
    uint32_t distance = (uint32_t)mpz_get_ui(number);
    term *whole = bitvector_to_natural(store, left);
    if (operation == OPERATOR_BV_LSHR)
        return by_power(store, OPERATOR_DIV, whole, distance);
    return by_power(store, OPERATOR_MOD, by_power(store, OPERATOR_MULTIPLY, whole, distance),
                    width);
}

static term *number_by_arguments(store *store, const term *applied)
{
    uint32_t width = applied->sort->width;
    term *left = applied->args[0];
    term *right = applied->args[applied->arity - 1];
    term *part = NULL;
    switch (applied->symbol->operation) {
    case OPERATOR_ZERO_EXTEND:
        return bitvector_to_natural(store, left);
    case OPERATOR_CONCAT:
        part = by_power(store, OPERATOR_MULTIPLY, bitvector_to_natural(store, left),
                        right->sort->width);
        return apply_within_sort(store, OPERATOR_ADD, part, bitvector_to_natural(store, right));
    case OPERATOR_BV_NOT:
        part = largest_of(store, applied->sort);
        return apply_within_sort(store, OPERATOR_SUBTRACT, part, bitvector_to_natural(store, left));
    case OPERATOR_INT_TO_BV:
        part = left;
        break;
    case OPERATOR_EXTRACT:
        part = by_power(store, OPERATOR_DIV, bitvector_to_natural(store, left),
                        applied->symbol->indices[1]);
        break;
    case OPERATOR_BV_ADD:
        part = on_numbers(store, OPERATOR_ADD, left, right);
        break;
    case OPERATOR_BV_SUB:
        part = on_numbers(store, OPERATOR_SUBTRACT, left, right);
        break;
    case OPERATOR_BV_NEG:
        part = on_numbers(store, OPERATOR_SUBTRACT, term_nth_literal(store, left->sort, 0), left);
        break;
    default:
        if (term_applies(applied, OPERATOR_BV_MUL) && left->kind == TERM_LITERAL)
            return number_by_literal(store, applied, right, left);
        return right->kind == TERM_LITERAL ? number_by_literal(store, applied, left, right) : NULL;
    }
    return by_power(store, OPERATOR_MOD, part, width);
}

term *conversion_by_arguments(store *store, term *vector)
{
    if (vector->kind != TERM_APPLY || vector->symbol->kind != SYMBOL_OPERATOR)
        return NULL;
    term *number = number_by_arguments(store, vector);
    return number ? term_equal(store, bitvector_to_natural(store, vector), number) : NULL;
}

/* The digits have bounds of their own, so that the simplex needs no bit to be decided. */
term *conversion_by_bits(store *store, term *vector)
{
    arena *scratch = arena_open(store->budget);
    sort *bit = sort_builtin(store, SORT_BITVECTOR, 1);
    term *set = term_nth_literal(store, bit, 1);
    term *zero = small(store, 0);
    term *one = small(store, 1);
    term_vector laws = {0};
    term *sum = NULL;
    for (uint32_t i = 0; i < vector->sort->width; i++) {
        term *is_set = term_equal(
            store, unary(store, OPERATOR_EXTRACT, (uint32_t[2]){i, i}, bit, vector), set);
        term *digit = term_ite(store, is_set, one, zero);
        VECTOR_PUSH(scratch, laws, at_most(store, zero, digit));
        VECTOR_PUSH(scratch, laws, at_most(store, digit, one));
        VECTOR_PUSH(scratch, laws, term_equal(store, is_set, at_most(store, one, digit)));
        term *worth = by_power(store, OPERATOR_MULTIPLY, digit, i);
        sum = sum ? apply_within_sort(store, OPERATOR_ADD, sum, worth) : worth;
    }
    VECTOR_PUSH(scratch, laws, term_equal(store, bitvector_to_natural(store, vector), sum));
    term *all = term_and(store, laws.at, laws.size);
    arena_close(scratch);
    return all;
}

term *conversion_of_comparison(store *store, term *comparison)
{
    term *left = bitvector_to_natural(store, comparison->args[0]);
    term *right = bitvector_to_natural(store, comparison->args[1]);
    return term_equal(store, comparison,
                      term_applies(comparison, OPERATOR_BV_ULE)
                          ? at_most(store, left, right)
                          : term_not(store, at_most(store, right, left)));
}
