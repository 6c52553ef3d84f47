/* Numbers real + delta * d, for a positive infinitesimal d. They turn x < 3 into x <= 3 - d. */
#ifndef COPSE_THEORY_ARITH_DELTA_H
#define COPSE_THEORY_ARITH_DELTA_H

#include "util/rational.h"

typedef struct {
    rational real, delta;
} delta_rational;

static inline delta_rational delta_of(rational real)
{
    return (delta_rational){.real = real};
}

static inline delta_rational delta_copy(arena *arena, delta_rational number)
{
    return (delta_rational){rational_copy(arena, number.real), rational_copy(arena, number.delta)};
}

static inline int delta_compare(const delta_rational *left, const delta_rational *right)
{
    int order = rational_compare(left->real, right->real);
    return order ? order : rational_compare(left->delta, right->delta);
}

static inline int delta_sign(delta_rational number)
{
    return rational_sign(rational_is_zero(number.real) ? number.delta : number.real);
}

static inline bool delta_is_integer(delta_rational number)
{
    return rational_is_integer(number.real) && rational_is_zero(number.delta);
}

/* sum += factor * number */
static inline void delta_add_product(arena *arena, delta_rational *sum, rational factor,
                                     const delta_rational *number)
{
    sum->real = rational_add_product(arena, sum->real, factor, number->real);
    if (!rational_is_zero(number->delta))
        sum->delta = rational_add_product(arena, sum->delta, factor, number->delta);
}

static inline delta_rational delta_scale(arena *arena, delta_rational number, rational factor)
{
    delta_rational product = {0};
    delta_add_product(arena, &product, factor, &number);
    return product;
}

static inline delta_rational delta_subtract(arena *arena, delta_rational left, delta_rational right)
{
    delta_add_product(arena, &left, rational_of(-1), &right);
    return left;
}

static inline rational delta_floor(arena *arena, delta_rational number)
{
    if (rational_is_integer(number.real) && rational_sign(number.delta) < 0)
        return rational_subtract(arena, number.real, rational_of(1));
    return rational_floor(arena, number.real);
}

#endif
