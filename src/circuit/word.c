#include "circuit/word.h"

#include "circuit/gate.h"

enum { DISTANCE_BITS = 32 }; /* widths are below 2^32 */

wire *word_new(arena *arena, uint32_t width)
{
    budget_tick(arena->budget, 1 + width / 8);
    wire *word = ARENA_ARRAY(arena, wire, width);
    for (uint32_t i = 0; i < width; i++)
        word[i] = WIRE_FALSE;
    return word;
}

bool word_is_constant(const wire *word, uint32_t width)
{
    for (uint32_t i = 0; i < width; i++)
        if (!wire_is_constant(word[i]))
            return false;
    return true;
}

wire word_is_zero(circuit *circuit, const wire *word, uint32_t width)
{
    return wire_not(circuit_or(circuit, word, width));
}

wire word_equal(circuit *circuit, const wire *left, const wire *right, uint32_t width)
{
    VECTOR_RESERVE(circuit->arena, circuit->bits, width);
    for (uint32_t i = 0; i < width; i++)
        circuit->bits.at[i] = circuit_iff(circuit, left[i], right[i]);
    return circuit_and(circuit, circuit->bits.at, width);
}

/* The carry of a full adder. It does not depend on the order of `left` and `right`, so that sums
 * that differ only in that order share their gates. */
static wire majority(circuit *circuit, wire left, wire right, wire carry)
{
    if (wire_is_constant(carry))
        return carry == WIRE_TRUE ? circuit_or2(circuit, left, right)
                                  : circuit_and2(circuit, left, right);
    return circuit_ite(circuit, circuit_iff(circuit, left, right), left < right ? left : right,
                       carry);
}

wire word_less(circuit *circuit, const wire *left, const wire *right, uint32_t width)
{
    budget_tick(circuit->arena->budget, width);
    wire less = WIRE_FALSE;
    for (uint32_t i = 0; i < width; i++)
        less = majority(circuit, wire_not(left[i]), right[i], less);
    return less;
}

wire word_less_signed(circuit *circuit, const wire *left, const wire *right, uint32_t width)
{
    wire below_sign = word_less(circuit, left, right, width - 1);
    return majority(circuit, left[width - 1], wire_not(right[width - 1]), below_sign);
}

/* Gives the sum bit, and updates the carry. */
static wire full_adder(circuit *circuit, wire left, wire right, wire *carry)
{
    budget_tick(circuit->arena->budget, 1);
    wire sum = circuit_xor(circuit, circuit_xor(circuit, left, right), *carry);
    *carry = majority(circuit, left, right, *carry);
    return sum;
}

void word_add(circuit *circuit, wire *sum, const wire *left, const wire *right, uint32_t width)
{
    wire carry = WIRE_FALSE;
    for (uint32_t i = 0; i < width; i++)
        sum[i] = full_adder(circuit, left[i], right[i], &carry);
}

wire word_subtract(circuit *circuit, wire *difference, const wire *left, const wire *right,
                   uint32_t width)
{
    wire carry = WIRE_TRUE;
    for (uint32_t i = 0; i < width; i++)
        difference[i] = full_adder(circuit, left[i], wire_not(right[i]), &carry);
    return carry;
}

/* Negation flips the bits above the lowest one that is set. */
void word_negate_if(circuit *circuit, wire *result, wire condition, const wire *word,
                    uint32_t width)
{
    wire set_below = WIRE_FALSE;
    for (uint32_t i = 0; i < width; i++) {
        wire bit = word[i];
        result[i] = circuit_xor(circuit, bit, circuit_and2(circuit, condition, set_below));
        set_below = circuit_or2(circuit, set_below, bit);
    }
}

/* A barrel shifter. */
void word_shift(circuit *circuit, wire *word, const wire *distance, bool leftwards, wire fill,
                uint32_t width)
{
    uint32_t stage = 0;
    for (; stage < DISTANCE_BITS && UINT32_C(1) << stage < width; stage++) {
        uint32_t step = UINT32_C(1) << stage;
        for (uint32_t i = 0; i < width; i++) {
            uint32_t place = leftwards ? width - 1 - i : i;
            wire moved = step >= width - i ? fill : word[leftwards ? place - step : place + step];
            word[place] = circuit_ite(circuit, distance[stage], moved, word[place]);
        }
    }
    wire too_far = circuit_or(circuit, distance + stage, width - stage);
    for (uint32_t i = 0; i < width; i++)
        word[i] = circuit_ite(circuit, too_far, fill, word[i]);
}

/* The next digit of a constant in non-adjacent form: -1, 0 or 1. A run of ones then costs one
 * subtraction and one addition. */
static int signed_digit(const wire *constant, uint32_t place, uint32_t width, bool *carry)
{
    if ((constant[place] == WIRE_TRUE) == *carry)
        return 0;
    *carry = place + 1 < width && constant[place + 1] == WIRE_TRUE;
    return *carry ? -1 : 1;
}

static uint32_t rows_for(const wire *multiplier, uint32_t width)
{
    bool is_constant = word_is_constant(multiplier, width);
    bool carry = false;
    uint32_t rows = 0;
    for (uint32_t i = 0; i < width; i++)
        rows += is_constant ? signed_digit(multiplier, i, width, &carry) != 0
                            : multiplier[i] != WIRE_FALSE;
    return rows;
}

uint32_t word_multiplier_rows(const wire *left, const wire *right, uint32_t width)
{
    uint32_t by_left = rows_for(left, width);
    uint32_t by_right = rows_for(right, width);
    return by_left < by_right ? by_left : by_right;
}

static bool is_better_multiplier(const wire *left, const wire *right, uint32_t width)
{
    uint32_t by_left = rows_for(left, width);
    uint32_t by_right = rows_for(right, width);
    return by_left != by_right ? by_left < by_right : memcmp(left, right, width * sizeof(wire)) < 0;
}

void word_multiply(circuit *circuit, wire *product, const wire *left, const wire *right,
                   uint32_t width)
{
    const wire *multiplier = is_better_multiplier(left, right, width) ? left : right;
    const wire *multiplicand = multiplier == left ? right : left;
    bool is_constant = word_is_constant(multiplier, width);
    bool digit_carry = false;
    for (uint32_t i = 0; i < width; i++)
        product[i] = WIRE_FALSE;
    for (uint32_t row = 0; row < width; row++) {
        wire *upper = product + row;
        int digit = is_constant ? signed_digit(multiplier, row, width, &digit_carry) : 0;
        if (digit > 0) {
            word_add(circuit, upper, upper, multiplicand, width - row);
        } else if (digit < 0) {
            word_subtract(circuit, upper, upper, multiplicand, width - row);
        } else if (!is_constant && multiplier[row] != WIRE_FALSE) {
            wire carry = WIRE_FALSE;
            for (uint32_t i = 0; i < width - row; i++)
                upper[i] =
                    full_adder(circuit, upper[i],
                               circuit_and2(circuit, multiplier[row], multiplicand[i]), &carry);
        }
    }
}

/* Restoring division. The partial remainder is the top `size` bits of `remainder`, so the divisor
 * fits only if it has no bit beyond those. */
void word_divide(circuit *circuit, wire *quotient, wire *remainder, const wire *dividend,
                 const wire *divisor, uint32_t width)
{
    arena *scratch = arena_open(circuit->arena->budget);
    wire *difference = word_new(scratch, width);
    wire *is_longer = word_new(scratch, width); /* than 1, 2, ... bits */
    for (uint32_t i = width - 1; i > 0; i--)
        is_longer[i - 1] = circuit_or2(circuit, is_longer[i], divisor[i]);
    memcpy(remainder, dividend, width * sizeof(wire));
    for (uint32_t size = 1; size <= width; size++) {
        wire *partial = remainder + (width - size);
        wire fits = wire_not(is_longer[size - 1]);
        if (fits != WIRE_FALSE)
            fits = circuit_and2(circuit, fits,
                                word_subtract(circuit, difference, partial, divisor, size));
        quotient[width - size] = fits;
        for (uint32_t i = 0; i < size && fits != WIRE_FALSE; i++)
            partial[i] = circuit_ite(circuit, fits, difference[i], partial[i]);
    }
    arena_close(scratch);
}
