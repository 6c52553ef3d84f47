/* Memory that is freed all at once, and charged to a budget.
 *
 * Allocation never returns NULL: it stops the budget instead. Large blocks are allocated and
 * resized one by one, so a growing vector leaves no large holes behind.
 */
#ifndef COPSE_UTIL_ARENA_H
#define COPSE_UTIL_ARENA_H

#include "util/budget.h"

typedef struct arena {
    char *next, *end; /* what is left of the newest chunk */
    budget *budget;
    struct arena_block *blocks; /* newest first */
    struct arena_cleanup *cleanups;
    uint64_t serial; /* blocks made so far */
    size_t chunk_size;
} arena;

typedef struct {
    char *next, *end;
    uint64_t serial;
    size_t chunk_size;
} arena_mark;

/* An arena inside something that outlives stops; its owner calls arena_free, after which it is
 * empty and can be used again. Costs nothing until the first allocation. */
void arena_init(arena *arena, budget *budget);
void arena_free(arena *arena);
/* The same for one that lies in the memory of `owner`, and is freed with it at the latest. */
void arena_init_inside(arena *inner, arena *owner);

/* An arena for a piece of work: arena_close frees it, and so does a stop that ends that work. */
arena *arena_open(budget *budget);
void arena_close(arena *arena);

/* Has `release(data)` called when the arena is freed, for memory that a library holds. It may
 * stop, so call it before acquiring that memory. Not for arenas that are restored to marks. */
void arena_on_free(arena *arena, void (*release)(void *), void *data);

/* Frees what was allocated since the mark, which includes older vectors that have grown. */
arena_mark arena_save(const arena *arena);
void arena_restore(arena *arena, arena_mark mark);

enum { ARENA_ALIGNMENT = 8, ARENA_LARGE = 8192 };

void *arena_allocate_slowly(arena *arena, size_t size);

/* Uninitialised, and aligned for pointers and 64-bit numbers. */
static inline void *arena_allocate(arena *arena, size_t size)
{
    size_t padded = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (size >= ARENA_LARGE || padded >= (uintptr_t)arena->end - (uintptr_t)arena->next)
        return arena_allocate_slowly(arena, size);
    void *block = arena->next;
    arena->next += padded;
    return block;
}

void *arena_zeroed(arena *arena, size_t count, size_t size);
void *arena_copy(arena *arena, const void *bytes, size_t size);
char *arena_string(arena *arena, const char *text, size_t length);
char *arena_format(arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* `old_size` is the size that `block` was allocated with; 0 for NULL. */
void *arena_resize(arena *arena, void *block, size_t old_size, size_t new_size);
/* Frees a large block early; a small one stays until the arena goes. */
void arena_discard(arena *arena, void *block, size_t size);

/* Zeroed objects. */
#define ARENA_NEW(arena, type) ((type *)arena_zeroed(arena, 1, sizeof(type)))
#define ARENA_ARRAY(arena, type, count) ((type *)arena_zeroed(arena, count, sizeof(type)))

#endif
