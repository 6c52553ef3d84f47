#include "quantifier/trail.h"

void trail_undo(undo_trail *trail, uint32_t kept)
{
    while (trail->changes.size > kept) {
        trail_change change = VECTOR_POP(trail->changes);
        *change.counter = change.before;
    }
}

void *trailed_map_get(const trailed_map *map, uint64_t key)
{
    uint64_t place = map_get_number(&map->places, key);
    return place > 0 && place <= map->live ? map->entries.at[place - 1].item : NULL;
}

bool trailed_map_add(undo_trail *trail, trailed_map *map, uint64_t key, void *item)
{
    if (trailed_map_get(map, key))
        return false;
    while (map->entries.size > map->live)
        map_remove(&map->places, VECTOR_POP(map->entries).key);
    VECTOR_PUSH(trail->arena, map->entries, (trailed_entry){key, item});
    map_put_number(trail->arena, &map->places, key, map->entries.size);
    trail_set(trail, &map->live, map->entries.size);
    return true;
}
