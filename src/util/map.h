/* A hash map from numbers to pointers or numbers. All zero is the empty map.
 * Key by ids, not by addresses, so that runs are deterministic. UINT64_MAX is not a key. */
#ifndef COPSE_UTIL_MAP_H
#define COPSE_UTIL_MAP_H

#include "util/arena.h"

typedef struct {
    uint64_t tag; /* the key plus one; 0 in a free slot */
    union {
        void *pointer;
        uint64_t number;
    };
} map_slot;

typedef struct map {
    map_slot *slots;
    uint32_t size, capacity;
} map;

static inline uint64_t map_pair(uint32_t first, uint32_t second)
{
    return (uint64_t)first << 32 | second;
}

/* NULL or 0 for a missing key. */
void *map_get(const map *map, uint64_t key);
uint64_t map_get_number(const map *map, uint64_t key);

void map_put(arena *arena, map *map, uint64_t key, void *pointer);
void map_put_number(arena *arena, map *map, uint64_t key, uint64_t number);

/* For a map used as a set: true if the key is new. */
bool map_add(arena *arena, map *map, uint64_t key);
bool map_has(const map *map, uint64_t key);
void map_remove(map *map, uint64_t key);
/* Takes time in the number of keys that there were, not in the largest size so far. */
void map_clear(arena *arena, map *map);

#endif
