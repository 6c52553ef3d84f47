#include "util/map.h"

#include "util/table.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

static uint32_t home(const map *map, uint64_t tag)
{
    return hash_mix(0, tag) & (map->capacity - 1);
}

/* The slot with this tag, or the free one where it would go. */
static map_slot *probe(const map *map, uint64_t tag)
{
    uint32_t i = home(map, tag);
    while (map->slots[i].tag && map->slots[i].tag != tag)
        i = (i + 1) & (map->capacity - 1);
    return &map->slots[i];
}

static void grow(arena *arena, map *map)
{
    if (map->capacity > UINT32_MAX / 2)
        budget_stop(arena->budget, STOP_MEMORY);
    struct map old = *map;
    uint32_t capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->slots = ARENA_ARRAY(arena, map_slot, capacity);
    map->capacity = capacity;
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.slots[i].tag)
            *probe(map, old.slots[i].tag) = old.slots[i];
    arena_discard(arena, old.slots, old.capacity * sizeof *old.slots);
}

static map_slot *claim(arena *arena, map *map, uint64_t key)
{
    if (map->size >= map->capacity / 2 + map->capacity / 8)
        grow(arena, map);
    map_slot *slot = probe(map, key + 1);
    map->size += slot->tag == 0;
    slot->tag = key + 1;
    return slot;
}

void *map_get(const map *map, uint64_t key)
{
    return map->size ? probe(map, key + 1)->pointer : NULL;
}

uint64_t map_get_number(const map *map, uint64_t key)
{
    return map->size ? probe(map, key + 1)->number : 0;
}

void map_put(arena *arena, map *map, uint64_t key, void *pointer)
{
    claim(arena, map, key)->pointer = pointer;
}

void map_put_number(arena *arena, map *map, uint64_t key, uint64_t number)
{
    claim(arena, map, key)->number = number;
}

bool map_add(arena *arena, map *map, uint64_t key)
{
    uint32_t size = map->size;
    claim(arena, map, key);
    return map->size > size;
}

bool map_has(const map *map, uint64_t key)
{
    return map->size && probe(map, key + 1)->tag;
}

void map_remove(map *map, uint64_t key)
{
    if (!map_has(map, key))
        return;
    uint32_t mask = map->capacity - 1;
    uint32_t hole = (uint32_t)(probe(map, key + 1) - map->slots);
    for (uint32_t i = (hole + 1) & mask; map->slots[i].tag; i = (i + 1) & mask) {
        if (((i - home(map, map->slots[i].tag)) & mask) >= ((i - hole) & mask)) {
            map->slots[hole] = map->slots[i];
            hole = i;
        }
    }
    map->slots[hole] = (map_slot){0};
    map->size--;
}

void map_clear(arena *arena, map *map)
{
    size_t bytes = map->capacity * sizeof *map->slots;
    if (bytes > 4 * (size_t)ARENA_LARGE && map->size < map->capacity / 16) {
        /* Shrinks to a large block, which can be given back in turn; small ones could not. */
        map_slot *slots = arena_zeroed(arena, 1, ARENA_LARGE);
        arena_discard(arena, map->slots, bytes);
        map->slots = slots;
        map->capacity = ARENA_LARGE / sizeof *slots;
    } else if (map->size) {
        memset(map->slots, 0, bytes);
    }
    map->size = 0;
}
