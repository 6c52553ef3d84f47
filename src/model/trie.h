/* Finite maps from values to values, for the cells of arrays: big-endian Patricia tries on the ids
 * of the keys. They never change and are hash-consed, so equal maps are the same object and a
 * write shares all but one path with the map before it. NULL is the empty map. */
#ifndef COPSE_MODEL_TRIE_H
#define COPSE_MODEL_TRIE_H

#include "model/array.h"

typedef struct trie {
    uint32_t hash;
    uint32_t size;   /* 1 for a leaf */
    uint32_t height; /* of the highest value in it */
    /* A leaf's is its key. A branch's is what its keys share, then a one at the first bit that
     * tells its halves apart, then zeros. */
    uint32_t path;
    union {
        array_cell cell;
        const struct trie *halves[2];
    };
} trie;

static inline uint32_t trie_size(const trie *cells)
{
    return cells ? cells->size : 0;
}

/* NULL for a missing key. */
value *trie_get(const trie *cells, const value *index);
const trie *trie_put(value_pool *pool, const trie *cells, array_cell cell);
const trie *trie_remove(value_pool *pool, const trie *cells, const value *index);
/* The ids of the indices must be strictly rising. */
const trie *trie_of_sorted(value_pool *pool, const array_cell *cells, uint32_t count);
/* Appends the cells, by rising id. */
void trie_list(arena *arena, const trie *cells, cell_vector *list);

#endif
