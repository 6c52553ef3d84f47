/* Bit-vector operators. Each is computed on unbounded integers, and then cut to its width. */
#include "term/compute_parts.h"

static mpz_srcptr signed_value(store *store, const term *literal, unsigned scratch)
{
    mpz_srcptr number = literal_integer(literal);
    uint32_t width = literal->sort->width;
    if (!mpz_tstbit(number, width - 1))
        return number;
    mpz_ptr negative = scratch_integer(store, scratch);
    mpz_cdiv_r_2exp(negative, number, width);
    return negative;
}

static mp_bitcnt_t shift_distance(mpz_srcptr distance, uint32_t width)
{
    return mpz_cmp_ui(distance, width) < 0 ? mpz_get_ui(distance) : width;
}

static void rotate_left(store *store, mpz_ptr result, const term *literal, uint32_t distance)
{
    mpz_ptr wrapped = scratch_integer(store, 1);
    mpz_fdiv_q_2exp(wrapped, literal_integer(literal), literal->sort->width - distance);
    mpz_mul_2exp(result, literal_integer(literal), distance);
    mpz_ior(result, result, wrapped);
}

static void repeat(store *store, mpz_ptr result, const term *literal, uint32_t width)
{
    mpz_ptr shifted = scratch_integer(store, 1);
    mpz_set(result, literal_integer(literal));
    for (uint64_t filled = literal->sort->width; filled < width; filled *= 2) {
        mpz_mul_2exp(shifted, result, filled);
        mpz_ior(result, result, shifted);
    }
}

/* The operators with indices, and the others of one argument. */
static void compute_unary(store *store, const symbol *operation, const term *literal,
                          mpz_ptr result)
{
    uint32_t width = literal->sort->width;
    switch (operation->operation) {
    case OPERATOR_EXTRACT:
        mpz_fdiv_q_2exp(result, literal_integer(literal), operation->indices[1]);
        break;
    case OPERATOR_REPEAT:
        repeat(store, result, literal, operation->range->width);
        break;
    case OPERATOR_SIGN_EXTEND:
        mpz_set(result, signed_value(store, literal, 1));
        break;
    case OPERATOR_ROTATE_LEFT:
        rotate_left(store, result, literal, operation->indices[0] % width);
        break;
    case OPERATOR_ROTATE_RIGHT:
        rotate_left(store, result, literal, width - operation->indices[0] % width);
        break;
    case OPERATOR_BV_NOT:
        mpz_com(result, literal_integer(literal));
        break;
    case OPERATOR_BV_NEG:
        mpz_neg(result, literal_integer(literal));
        break;
    default: /* zero_extend, bv2nat and int2bv */
        mpz_set(result, literal_integer(literal));
    }
}

static void divide(operator_kind operation, mpz_ptr result, mpz_srcptr left, mpz_srcptr right)
{
    bool quotient = operation == OPERATOR_BV_UDIV || operation == OPERATOR_BV_SDIV;
    if (mpz_sgn(right) == 0 && quotient)
        mpz_set_si(result, mpz_sgn(left) < 0 ? 1 : -1);
    else if (mpz_sgn(right) == 0)
        mpz_set(result, left);
    else if (quotient)
        mpz_tdiv_q(result, left, right);
    else if (operation == OPERATOR_BV_SMOD)
        mpz_fdiv_r(result, left, right);
    else
        mpz_tdiv_r(result, left, right);
}

static void compute_bitwise(operator_kind operation, mpz_ptr result, mpz_srcptr left,
                            mpz_srcptr right)
{
    if (operation == OPERATOR_BV_AND || operation == OPERATOR_BV_NAND)
        mpz_and(result, left, right);
    else if (operation == OPERATOR_BV_OR || operation == OPERATOR_BV_NOR)
        mpz_ior(result, left, right);
    else
        mpz_xor(result, left, right);
    if (operation == OPERATOR_BV_NAND || operation == OPERATOR_BV_NOR ||
        operation == OPERATOR_BV_XNOR)
        mpz_com(result, result);
}

/* A comparison gives 0 or 1. */
static void compute_binary(store *store, operator_kind operation, term *const *literals,
                           mpz_ptr result)
{
    mpz_srcptr left = literal_integer(literals[0]);
    mpz_srcptr right = literal_integer(literals[1]);
    mpz_srcptr signed_left = signed_value(store, literals[0], 1);
    mpz_srcptr signed_right = signed_value(store, literals[1], 2);
    uint32_t width = literals[1]->sort->width;
    switch (operation) {
    case OPERATOR_CONCAT:
        mpz_mul_2exp(result, left, width);
        mpz_ior(result, result, right);
        break;
    case OPERATOR_BV_ADD:
        mpz_add(result, left, right);
        break;
    case OPERATOR_BV_SUB:
        mpz_sub(result, left, right);
        break;
    case OPERATOR_BV_MUL:
        mpz_mul(result, left, right);
        break;
    case OPERATOR_BV_UDIV:
    case OPERATOR_BV_UREM:
        divide(operation, result, left, right);
        break;
    case OPERATOR_BV_SDIV:
    case OPERATOR_BV_SREM:
    case OPERATOR_BV_SMOD:
        divide(operation, result, signed_left, signed_right);
        break;
    case OPERATOR_BV_SHL:
        mpz_mul_2exp(result, left, shift_distance(right, width));
        break;
    case OPERATOR_BV_LSHR:
        mpz_fdiv_q_2exp(result, left, shift_distance(right, width));
        break;
    case OPERATOR_BV_ASHR:
        mpz_fdiv_q_2exp(result, signed_left, shift_distance(right, width));
        break;
    case OPERATOR_BV_COMP:
        mpz_set_ui(result, mpz_cmp(left, right) == 0);
        break;
    case OPERATOR_BV_ULT:
        mpz_set_ui(result, mpz_cmp(left, right) < 0);
        break;
    case OPERATOR_BV_ULE:
        mpz_set_ui(result, mpz_cmp(left, right) <= 0);
        break;
    case OPERATOR_BV_SLT:
        mpz_set_ui(result, mpz_cmp(signed_left, signed_right) < 0);
        break;
    case OPERATOR_BV_SLE:
        mpz_set_ui(result, mpz_cmp(signed_left, signed_right) <= 0);
        break;
    default:
        compute_bitwise(operation, result, left, right);
    }
}

term *compute_on_bitvectors(store *store, const symbol *operation, term *const *literals)
{
    sort *range = operation->range;
    compute_reserve(store, (uint64_t)literals[0]->sort->width + range->width);
    mpz_ptr result = scratch_integer(store, 0);
    if (operation->arity == 1)
        compute_unary(store, operation, literals[0], result);
    else
        compute_binary(store, operation->operation, literals, result);
    if (range->kind == SORT_BOOL)
        return term_boolean(store, mpz_sgn(result) != 0);
    if (range->kind == SORT_BITVECTOR)
        mpz_fdiv_r_2exp(result, result, range->width);
    return term_integer(store, range, result);
}
