/* Literals: the constant generators of the sorts without constructors.
 *
 * Each is a sort and a rational number. A bit-vector is its unsigned value, an element of an
 * uninterpreted sort is its index, and a string is the number whose 32-bit digits, least first,
 * are its code points plus one. A literal of an array sort is the array that value_nth gives for
 * its number: engines that take arrays for leaves make them, and scripts cannot.
 */
#ifndef COPSE_TERM_LITERAL_H
#define COPSE_TERM_LITERAL_H

#include "term/types.h"

#include <gmp.h>

/* The number is in lowest terms, fits the sort, and is copied. */
term *term_literal(store *store, sort *sort, mpq_srcptr number);
term *term_integer(store *store, sort *sort, mpz_srcptr number);
term *term_string(store *store, const uint32_t *code_points, size_t length);

/* A different literal for each index below the sort's size; the first is the default. */
term *term_nth_literal(store *store, sort *sort, uint64_t index);

/* The space that its number takes. */
uint64_t literal_bits(const term *literal);

size_t string_length(const term *string);
uint32_t string_code_point(const term *string, size_t index);

#endif
