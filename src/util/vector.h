/* Growing arrays in an arena. All zero is the empty vector; shrink one by setting its size.
 * The macros take the vector itself, not its address, and evaluate it more than once. */
#ifndef COPSE_UTIL_VECTOR_H
#define COPSE_UTIL_VECTOR_H

#include "util/arena.h"

#include <string.h>

#define VECTOR(type)             \
    struct {                     \
        __typeof__(type) *at;    \
        uint32_t size, capacity; \
    }

typedef VECTOR(uint32_t) index_vector;

void *vector_grow(arena *arena, void *items, uint32_t *capacity, size_t needed, size_t item_size);

#define VECTOR_RESERVE(arena, vector, needed)                                               \
    ((size_t)(needed) > (vector).capacity                                                   \
         ? (void)((vector).at = vector_grow(arena, (vector).at, &(vector).capacity, needed, \
                                            sizeof *(vector).at))                           \
         : (void)0)

/* The item is evaluated first, so it may come from a call that pushes to the same vector. */
#define VECTOR_PUSH(arena, vector, ...)                           \
    do {                                                          \
        __typeof__(*(vector).at) pushed_ = (__VA_ARGS__);         \
        VECTOR_RESERVE(arena, vector, (size_t)(vector).size + 1); \
        (vector).at[(vector).size++] = pushed_;                   \
    } while (0)

/* Grows to at least `wanted` items; the new ones are zero. */
#define VECTOR_EXTEND(arena, vector, wanted)                         \
    do {                                                             \
        size_t wanted_ = (wanted);                                   \
        if (wanted_ > (vector).size) {                               \
            VECTOR_RESERVE(arena, vector, wanted_);                  \
            memset((vector).at + (vector).size, 0,                   \
                   (wanted_ - (vector).size) * sizeof *(vector).at); \
            (vector).size = (uint32_t)wanted_;                       \
        }                                                            \
    } while (0)

#define VECTOR_POP(vector) ((vector).at[--(vector).size])
#define VECTOR_LAST(vector) ((vector).at[(vector).size - 1])

/* Loops with `item` pointing at each element. The vector must not grow meanwhile. */
#define VECTOR_EACH(item, vector)                        \
    for (__typeof__(*(vector).at) *(item) = (vector).at; \
         (item) && (item) < (vector).at + (vector).size; (item)++)

#endif
