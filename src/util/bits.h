/* Matrices of bits, whose rows serve as sets. A square one is a graph. */
#ifndef COPSE_UTIL_BITS_H
#define COPSE_UTIL_BITS_H

#include "util/arena.h"

#define BITS_NONE UINT32_MAX

typedef struct {
    uint32_t rows, columns;
    uint32_t width; /* of a row, in words */
    uint64_t *words;
} bit_matrix;

static inline bit_matrix bit_matrix_new(arena *arena, uint32_t rows, uint32_t columns)
{
    uint32_t width = columns / 64 + 1;
    return (bit_matrix){rows, columns, width, ARENA_ARRAY(arena, uint64_t, (size_t)rows * width)};
}

static inline uint64_t *bit_row(const bit_matrix *matrix, uint32_t row)
{
    return matrix->words + (size_t)row * matrix->width;
}

static inline void bit_set(uint64_t *bits, uint32_t index)
{
    bits[index / 64] |= UINT64_C(1) << index % 64;
}

static inline void bit_clear(uint64_t *bits, uint32_t index)
{
    bits[index / 64] &= ~(UINT64_C(1) << index % 64);
}

static inline bool bit_test(const uint64_t *bits, uint32_t index)
{
    return bits[index / 64] >> index % 64 & 1;
}

static inline void bit_connect(const bit_matrix *graph, uint32_t left, uint32_t right)
{
    bit_set(bit_row(graph, left), right);
    bit_set(bit_row(graph, right), left);
}

/* The first set bit at or after `from`, or BITS_NONE. */
static inline uint32_t bits_next(const uint64_t *bits, uint32_t width, uint32_t from)
{
    for (uint32_t word = from / 64; word < width; word++) {
        uint64_t rest = word == from / 64 ? bits[word] >> from % 64 << from % 64 : bits[word];
        if (rest)
            return 64 * word + (uint32_t)__builtin_ctzll(rest);
    }
    return BITS_NONE;
}

#define BITS_EACH(index, bits, width)                                      \
    for (uint32_t index = bits_next(bits, width, 0); (index) != BITS_NONE; \
         (index) = bits_next(bits, width, (index) + 1))

static inline uint32_t bits_count(const uint64_t *bits, uint32_t width)
{
    uint32_t count = 0;
    for (uint32_t word = 0; word < width; word++)
        count += (uint32_t)__builtin_popcountll(bits[word]);
    return count;
}

static inline void bits_intersect(uint64_t *bits, const uint64_t *other, uint32_t width)
{
    for (uint32_t word = 0; word < width; word++)
        bits[word] &= other[word];
}

static inline void bits_unite(uint64_t *bits, const uint64_t *other, uint32_t width)
{
    for (uint32_t word = 0; word < width; word++)
        bits[word] |= other[word];
}

#endif
