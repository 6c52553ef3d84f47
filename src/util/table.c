#include "util/table.h"

#include <string.h>

uint32_t hash_bytes(const void *bytes, size_t length)
{
    const unsigned char *next = bytes;
    uint32_t hash = (uint32_t)length;
    uint64_t word = 0;
    for (; length >= sizeof word; length -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = hash_mix(hash, word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | *next++;
    return hash_mix(hash, word);
}

static void place(table *table, table_slot slot)
{
    uint32_t mask = table->capacity - 1;
    uint32_t i = slot.hash & mask;
    while (table->slots[i].item)
        i = (i + 1) & mask;
    table->slots[i] = slot;
}

void table_reserve(arena *arena, table *table)
{
    if (table->size < table->capacity / 2)
        return;
    if (table->capacity > UINT32_MAX / 2)
        budget_stop(arena->budget, STOP_MEMORY);
    uint32_t old_capacity = table->capacity;
    uint32_t capacity = old_capacity ? 2 * old_capacity : 32;
    table_slot *old = table->slots;
    table->slots = ARENA_ARRAY(arena, table_slot, capacity);
    table->capacity = capacity;
    for (uint32_t i = 0; i < old_capacity; i++)
        if (old[i].item)
            place(table, old[i]);
    arena_discard(arena, old, old_capacity * sizeof *old);
}

void table_insert(arena *arena, table *table, uint32_t hash, void *item)
{
    table_reserve(arena, table);
    place(table, (table_slot){item, hash});
    table->size++;
}

bool table_remove(table *table, uint32_t hash, const void *item)
{
    if (table->size == 0)
        return false;
    uint32_t mask = table->capacity - 1;
    uint32_t hole = hash & mask;
    for (; table->slots[hole].item != item || table->slots[hole].hash != hash;
         hole = (hole + 1) & mask)
        if (!table->slots[hole].item)
            return false;
    /* Later items of the run move up unless that would put them before their home. */
    for (uint32_t i = (hole + 1) & mask; table->slots[i].item; i = (i + 1) & mask) {
        if (((i - table->slots[i].hash) & mask) >= ((i - hole) & mask)) {
            table->slots[hole] = table->slots[i];
            hole = i;
        }
    }
    table->slots[hole].item = NULL;
    table->size--;
    return true;
}
