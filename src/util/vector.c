#include "util/vector.h"

void *vector_grow(arena *arena, void *items, uint32_t *capacity, size_t needed, size_t item_size)
{
    if (needed > UINT32_MAX / 2)
        budget_stop(arena->budget, STOP_MEMORY);
    size_t larger = *capacity ? 2 * (size_t)*capacity : 4;
    if (larger < needed)
        larger = needed;
    items = arena_resize(arena, items, *capacity * item_size, larger * item_size);
    *capacity = (uint32_t)larger;
    return items;
}
