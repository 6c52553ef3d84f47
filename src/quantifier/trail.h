/* A log of changes to counters, by which they are taken back in the reverse order.
 *
 * All state that follows decisions or scopes in this folder is a counter, such as the size of a
 * vector. A counter must not move while the trail refers to it.
 */
#ifndef COPSE_QUANTIFIER_TRAIL_H
#define COPSE_QUANTIFIER_TRAIL_H

#include "util/map.h"
#include "util/vector.h"

typedef struct {
    uint32_t *counter;
    uint32_t before;
} trail_change;

/* Set the arena; the rest starts as zero. */
typedef struct {
    arena *arena;
    VECTOR(trail_change) changes;
} undo_trail;

static inline void trail_set(undo_trail *trail, uint32_t *counter, uint32_t number)
{
    VECTOR_PUSH(trail->arena, trail->changes, (trail_change){counter, *counter});
    *counter = number;
}

/* Appends to a vector that lives in the trail's arena. */
#define TRAIL_PUSH(trail, vector, ...)                    \
    do {                                                  \
        trail_set(trail, &(vector).size, (vector).size);  \
        VECTOR_PUSH((trail)->arena, vector, __VA_ARGS__); \
    } while (0)

/* Leaves so many changes standing. */
void trail_undo(undo_trail *trail, uint32_t kept);

typedef struct {
    uint64_t key;
    void *item;
} trailed_entry;

/* A map whose entries go when the trail is undone. All zero is the empty one. */
typedef struct {
    map places;                    /* in `entries`, counted from 1 */
    VECTOR(trailed_entry) entries; /* those from `live` on are removed at the next addition */
    uint32_t live;
} trailed_map;

/* NULL for a missing key. */
void *trailed_map_get(const trailed_map *map, uint64_t key);
/* False, and changes nothing, if the key is there. The item is not NULL. */
bool trailed_map_add(undo_trail *trail, trailed_map *map, uint64_t key, void *item);

#endif
