#include "smt/signatures.h"

enum { FIRST_CAPACITY = 64 };

static void place(signature_table *table, signature_slot slot)
{
    uint32_t mask = table->capacity - 1;
    uint32_t i = slot.hash & mask;
    while (table->slots[i].node)
        i = (i + 1) & mask;
    table->slots[i] = slot;
}

void signature_reserve(arena *arena, signature_table *table)
{
    signature_table old = *table;
    if (old.size < old.capacity / 2)
        return;
    if (old.capacity > UINT32_MAX / 2)
        budget_stop(arena->budget, STOP_MEMORY);
    uint32_t capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    *table = (signature_table){ARENA_ARRAY(arena, signature_slot, capacity), old.size, capacity};
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.slots[i].node)
            place(table, old.slots[i]);
    arena_discard(arena, old.slots, old.capacity * sizeof *old.slots);
}

void signature_insert(arena *arena, signature_table *table, uint32_t hash, uint32_t node)
{
    signature_reserve(arena, table);
    place(table, (signature_slot){node + 1, hash});
    table->size++;
}

void signature_remove(signature_table *table, uint32_t hash, uint32_t node)
{
    uint32_t mask = table->capacity - 1;
    uint32_t hole = hash & mask;
    while (table->slots[hole].node != node + 1 || table->slots[hole].hash != hash)
        hole = (hole + 1) & mask;
    /* Later entries of the run move up unless that would put them before their home. */
    for (uint32_t i = (hole + 1) & mask; table->slots[i].node; i = (i + 1) & mask) {
        if (((i - table->slots[i].hash) & mask) >= ((i - hole) & mask)) {
            table->slots[hole] = table->slots[i];
            hole = i;
        }
    }
    table->slots[hole].node = 0;
    table->size--;
}
