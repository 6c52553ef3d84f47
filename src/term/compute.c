/* Integer and real arithmetic, and the way to the other theories. */
#include "term/compute.h"

#include "term/array.h"
#include "term/compute_parts.h"
#include "util/gmp_guard.h"

/* Without a memory limit. Doubling it doubles the memory that one number may take. */
#define MOST_BITS (UINT64_C(1) << 28)

void compute_reserve(store *store, uint64_t bits)
{
    if (bits > MOST_BITS)
        budget_stop(store->budget, STOP_MEMORY);
    require_room_for_number(store->budget, bits);
    budget_tick(store->budget, 4 + bits / 32);
}

/* SMT-LIB's division leaves a remainder that is never negative. */
static void divide_integers(mpq_ptr result, operator_kind operation, mpz_srcptr left,
                            mpz_srcptr right)
{
    if (operation == OPERATOR_MOD)
        mpz_mod(mpq_numref(result), left, right);
    else if (mpz_sgn(right) > 0)
        mpz_fdiv_q(mpq_numref(result), left, right);
    else
        mpz_cdiv_q(mpq_numref(result), left, right);
}

static term *compute_on_numbers(store *store, const symbol *operation, term *const *literals)
{
    mpq_srcptr left = literals[0]->number;
    mpq_srcptr right = literals[operation->arity - 1]->number;
    mpq_ptr result = store_scratch(store, 0);
    mpq_set_ui(result, 0, 1);
    switch (operation->operation) {
    case OPERATOR_ADD:
        mpq_add(result, left, right);
        break;
    case OPERATOR_SUBTRACT:
        mpq_sub(result, left, right);
        break;
    case OPERATOR_NEGATE:
        mpq_neg(result, left);
        break;
    case OPERATOR_MULTIPLY:
        mpq_mul(result, left, right);
        break;
    case OPERATOR_DIVIDE:
        if (mpq_sgn(right) == 0)
            return NULL;
        mpq_div(result, left, right);
        break;
    case OPERATOR_DIV:
    case OPERATOR_MOD:
        if (mpq_sgn(right) == 0)
            return NULL;
        divide_integers(result, operation->operation, mpq_numref(left), mpq_numref(right));
        break;
    case OPERATOR_ABS:
        mpq_abs(result, left);
        break;
    case OPERATOR_LESS:
        return term_boolean(store, mpq_cmp(left, right) < 0);
    case OPERATOR_AT_MOST:
        return term_boolean(store, mpq_cmp(left, right) <= 0);
    case OPERATOR_TO_INT:
        mpz_fdiv_q(mpq_numref(result), mpq_numref(left), mpq_denref(left));
        break;
    case OPERATOR_IS_INT:
        return term_boolean(store, mpz_cmp_ui(mpq_denref(left), 1) == 0);
    default: /* to_real */
        mpq_set(result, left);
    }
    return term_literal(store, operation->range, result);
}

static uint64_t denominator_bits(const term *literal)
{
    return mpz_sizeinbase(mpq_denref(literal->number), 2) - 1;
}

/* A result in lowest terms takes a gcd of a denominator and some other part. */
static uint64_t reduction_ticks(const term *left, const term *right)
{
    return gmp_ticks(GMP_GCD, denominator_bits(left), literal_bits(right)) +
           gmp_ticks(GMP_GCD, literal_bits(left), denominator_bits(right));
}

uint64_t operator_ticks(const symbol *operation, term *const *literals)
{
    const term *left = literals[0];
    const term *right = literals[operation->arity - 1];
    uint64_t left_bits = literal_bits(left);
    uint64_t right_bits = literal_bits(right);
    switch (operation->operation) {
    case OPERATOR_ADD:
    case OPERATOR_SUBTRACT:
    case OPERATOR_LESS:
    case OPERATOR_AT_MOST:
        return reduction_ticks(left, right);
    case OPERATOR_MULTIPLY:
        return reduction_ticks(left, right) + gmp_ticks(GMP_PRODUCT, left_bits, right_bits);
    case OPERATOR_DIVIDE:
        return gmp_ticks(GMP_GCD, left_bits, right_bits);
    case OPERATOR_TO_INT:
        return gmp_ticks(GMP_QUOTIENT, left_bits, denominator_bits(left));
    case OPERATOR_BV_MUL:
        return gmp_ticks(GMP_PRODUCT, left_bits, right_bits);
    case OPERATOR_DIV:
    case OPERATOR_MOD:
    case OPERATOR_BV_UDIV:
    case OPERATOR_BV_UREM:
    case OPERATOR_BV_SDIV:
    case OPERATOR_BV_SREM:
    case OPERATOR_BV_SMOD:
        return gmp_ticks(GMP_QUOTIENT, left_bits, right_bits);
    case OPERATOR_STR_FROM_INT:
        return gmp_ticks(GMP_DECIMAL, left_bits, left_bits);
    case OPERATOR_STR_TO_INT: /* a digit takes 32 bits in the string, and under 4 in the number */
        return gmp_ticks(GMP_DECIMAL, left_bits / 8, left_bits / 8);
    default:
        return gmp_ticks(GMP_LINEAR, left_bits, right_bits);
    }
}

term *operator_compute(store *store, const symbol *operation, term *const *literals)
{
    if (symbol_is_array_operator(operation))
        return NULL;
    uint64_t bits = 0;
    for (uint32_t i = 0; i < operation->arity; i++)
        bits += literal_bits(literals[i]);
    compute_reserve(store, bits);
    require_time_for_call(store->budget, operator_ticks(operation, literals));
    /* operator.h lists the operators theory by theory. */
    if (operation->operation >= OPERATOR_STR_CONCAT)
        return compute_on_strings(store, operation, literals);
    if (operation->operation >= OPERATOR_CONCAT)
        return compute_on_bitvectors(store, operation, literals);
    return compute_on_numbers(store, operation, literals);
}
