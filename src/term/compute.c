/* Integer and real arithmetic, and the way to the other theories. */
#include "term/compute.h"

#include "term/array.h"
#include "term/compute_parts.h"
#include "term/gmp_guard.h"

/* Without a memory limit: a single operation on such numbers takes GMP a few seconds. */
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

term *operator_compute(store *store, const symbol *operation, term *const *literals)
{
    if (symbol_is_array_operator(operation))
        return NULL;
    uint64_t bits = 0;
    for (uint32_t i = 0; i < operation->arity; i++)
        bits += literal_bits(literals[i]);
    compute_reserve(store, bits);
    /* operator.h lists the operators theory by theory. */
    if (operation->operation >= OPERATOR_STR_CONCAT)
        return compute_on_strings(store, operation, literals);
    if (operation->operation >= OPERATOR_CONCAT)
        return compute_on_bitvectors(store, operation, literals);
    return compute_on_numbers(store, operation, literals);
}
