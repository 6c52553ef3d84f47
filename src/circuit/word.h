/* Arithmetic circuits on words: arrays of wires, least significant first.
 *
 * All operands and results of one call have the same width, and results are modulo 2^width. The
 * caller gives the space for a result, which may be that of an operand only where it says so.
 */
#ifndef COPSE_CIRCUIT_WORD_H
#define COPSE_CIRCUIT_WORD_H

#include "circuit/circuit.h"

/* A word of zeros. */
wire *word_new(arena *arena, uint32_t width);
bool word_is_constant(const wire *word, uint32_t width);

wire word_is_zero(circuit *circuit, const wire *word, uint32_t width);
wire word_equal(circuit *circuit, const wire *left, const wire *right, uint32_t width);
/* Unsigned. */
wire word_less(circuit *circuit, const wire *left, const wire *right, uint32_t width);
wire word_less_signed(circuit *circuit, const wire *left, const wire *right, uint32_t width);

/* These three may work in place. */
void word_add(circuit *circuit, wire *sum, const wire *left, const wire *right, uint32_t width);
/* Gives the wire for left >= right. */
wire word_subtract(circuit *circuit, wire *difference, const wire *left, const wire *right,
                   uint32_t width);
void word_negate_if(circuit *circuit, wire *result, wire condition, const wire *word,
                    uint32_t width);

/* In place. `fill` enters at the end that the bits move away from. */
void word_shift(circuit *circuit, wire *word, const wire *distance, bool leftwards, wire fill,
                uint32_t width);

/* How many adders word_multiply needs. */
uint32_t word_multiplier_rows(const wire *left, const wire *right, uint32_t width);
void word_multiply(circuit *circuit, wire *product, const wire *left, const wire *right,
                   uint32_t width);
/* Unsigned. Division by zero gives all ones, and leaves the dividend. */
void word_divide(circuit *circuit, wire *quotient, wire *remainder, const wire *dividend,
                 const wire *divisor, uint32_t width);

#endif
