/* A hash set of pointers, for hash-consing: the caller gives the hash and says what matches.
 * All zero is the empty table. */
#ifndef COPSE_UTIL_TABLE_H
#define COPSE_UTIL_TABLE_H

#include "util/arena.h"

typedef struct {
    void *item;
    uint32_t hash;
} table_slot;

typedef struct {
    table_slot *slots;
    uint32_t size, capacity;
} table;

static inline uint32_t hash_mix(uint32_t hash, uint64_t word)
{
    uint64_t mixed = (word + hash + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return (uint32_t)(((mixed ^ (mixed >> 32)) * UINT64_C(0xd6e8feb86659fd93)) >> 32);
}

uint32_t hash_bytes(const void *bytes, size_t length);

static inline void *table_find(const table *table, uint32_t hash,
                               bool (*matches)(const void *item, const void *key), const void *key)
{
    if (table->size == 0)
        return NULL;
    uint32_t mask = table->capacity - 1;
    for (uint32_t i = hash & mask; table->slots[i].item; i = (i + 1) & mask)
        if (table->slots[i].hash == hash && matches(table->slots[i].item, key))
            return table->slots[i].item;
    return NULL;
}

/* Afterwards one insertion cannot stop the budget. */
void table_reserve(arena *arena, table *table);
void table_insert(arena *arena, table *table, uint32_t hash, void *item);
/* False if the item was not there under this hash. It may be there under others too. */
bool table_remove(table *table, uint32_t hash, const void *item);

#endif
