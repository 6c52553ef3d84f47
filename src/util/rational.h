/* Exact rational numbers, passed by value. All zero is the number 0.
 *
 * A number is in lowest terms. If both its parts fit 63 bits, it is two machine words, and working
 * with it allocates nothing. Any other points to digits that never change, in the arena that was
 * given to the operation that made it. So there is nothing to free, and a stop leaks nothing.
 * A result may share the digits of an operand: use rational_copy to outlive the operand's arena.
 */
#ifndef COPSE_UTIL_RATIONAL_H
#define COPSE_UTIL_RATIONAL_H

#include "util/arena.h"

#include <gmp.h>

typedef struct {
    union {
        int64_t numerator; /* never INT64_MIN, so that it can be negated */
        mpq_srcptr big;
    };
    int64_t excess; /* the denominator minus one; negative for a big number */
} rational;

/* Room in which GMP can read a small number. */
typedef struct {
    mpq_t number;
    mp_limb_t limbs[2][sizeof(uint64_t) / sizeof(mp_limb_t)];
} rational_view;

/* Any value but INT64_MIN. */
static inline rational rational_of(int64_t integer)
{
    return (rational){.numerator = integer};
}

/* Shares the digits of the number, which must stay as they are; those of a literal do. */
rational rational_borrow(mpq_srcptr number);
rational rational_from_gmp(arena *arena, mpq_srcptr number);
/* For reading only, and as long as both the view and the number last. */
mpq_srcptr rational_to_gmp(rational number, rational_view *view);

static inline bool rational_is_big(rational number)
{
    return number.excess < 0;
}

static inline rational rational_copy(arena *arena, rational number)
{
    return rational_is_big(number) ? rational_from_gmp(arena, number.big) : number;
}

/* If so, `numerator` is its value. */
static inline bool rational_is_small_integer(rational number)
{
    return number.excess == 0;
}

static inline bool rational_is_integer(rational number)
{
    return number.excess == 0 ||
           (rational_is_big(number) && mpz_cmp_ui(mpq_denref(number.big), 1) == 0);
}

static inline bool rational_is(rational number, int64_t integer)
{
    return number.excess == 0 && number.numerator == integer;
}

static inline bool rational_is_zero(rational number)
{
    return rational_is(number, 0);
}

static inline int rational_sign(rational number)
{
    if (rational_is_big(number))
        return mpq_sgn(number.big);
    return (number.numerator > 0) - (number.numerator < 0);
}

static inline bool rational_equal(rational left, rational right)
{
    if (left.excess != right.excess)
        return false;
    return rational_is_big(left) ? mpq_equal(left.big, right.big) != 0
                                 : left.numerator == right.numerator;
}

/* The general cases of the inline functions below. */
int rational_compare_fractions(rational left, rational right);
rational rational_add_fractions(arena *arena, rational left, rational right);
rational rational_multiply_fractions(arena *arena, rational left, rational right);
rational rational_negate_big(arena *arena, rational number);

/* -1, 0 or 1. */
static inline int rational_compare(rational left, rational right)
{
    if ((left.excess | right.excess) == 0)
        return (left.numerator > right.numerator) - (left.numerator < right.numerator);
    return rational_compare_fractions(left, right);
}

static inline rational rational_negate(arena *arena, rational number)
{
    if (rational_is_big(number))
        return rational_negate_big(arena, number);
    number.numerator = -number.numerator;
    return number;
}

static inline rational rational_add(arena *arena, rational left, rational right)
{
    int64_t sum = 0;
    if ((left.excess | right.excess) == 0 &&
        !__builtin_add_overflow(left.numerator, right.numerator, &sum) && sum != INT64_MIN)
        return rational_of(sum);
    return rational_add_fractions(arena, left, right);
}

static inline rational rational_subtract(arena *arena, rational left, rational right)
{
    return rational_add(arena, left, rational_negate(arena, right));
}

static inline rational rational_multiply(arena *arena, rational left, rational right)
{
    int64_t product = 0;
    if ((left.excess | right.excess) == 0 &&
        !__builtin_mul_overflow(left.numerator, right.numerator, &product) && product != INT64_MIN)
        return rational_of(product);
    return rational_multiply_fractions(arena, left, right);
}

/* sum + left * right */
static inline rational rational_add_product(arena *arena, rational sum, rational left,
                                            rational right)
{
    return rational_add(arena, sum, rational_multiply(arena, left, right));
}

static inline rational rational_abs(arena *arena, rational number)
{
    return rational_sign(number) < 0 ? rational_negate(arena, number) : number;
}

/* No divisor may be 0. */
rational rational_invert(arena *arena, rational divisor);
rational rational_divide(arena *arena, rational dividend, rational divisor);
/* For integers, of which the first is a multiple of the second. */
rational rational_divide_exactly(arena *arena, rational dividend, rational divisor);
/* As in SMT-LIB: dividend = divisor * div + mod, with div an integer and 0 <= mod < |divisor|. */
rational rational_div(arena *arena, rational dividend, rational divisor);
rational rational_mod(arena *arena, rational dividend, rational divisor);

rational rational_floor(arena *arena, rational number);
rational rational_ceiling(arena *arena, rational number);
rational rational_numerator(arena *arena, rational number);
rational rational_denominator(arena *arena, rational number);

/* Never negative, and defined for fractions too: the largest number of which both are integer
 * multiples, and the least that is an integer multiple of both. gcd(0, x) = |x|, lcm(0, x) = 0. */
rational rational_gcd(arena *arena, rational left, rational right);
rational rational_lcm(arena *arena, rational left, rational right);

/* The length of the numerator plus that of the denominator. */
uint64_t rational_bits(rational number);
uint32_t rational_hash(rational number);

#endif
