/* Augmenting paths, found breadth first. Rows are named by their place in the caller's list. */
#include "util/matching.h"

typedef struct {
    arena *arena;
    const bit_matrix *allowed;
    const uint32_t *rows;
    uint32_t *columns;
    uint32_t *owners, *reached_from; /* by column */
    uint64_t *taken, *reached;
    index_vector queue;
} matcher;

static void augment(matcher *matcher, uint32_t place, uint32_t column)
{
    bit_set(matcher->taken, column);
    while (column != BITS_NONE) {
        uint32_t released = matcher->columns[place];
        matcher->columns[place] = column;
        matcher->owners[column] = place;
        column = released;
        place = column == BITS_NONE ? place : matcher->reached_from[column];
    }
}

static bool match(matcher *matcher, uint32_t start)
{
    uint32_t width = matcher->allowed->width;
    memset(matcher->reached, 0, width * sizeof *matcher->reached);
    matcher->queue.size = 0;
    VECTOR_PUSH(matcher->arena, matcher->queue, start);
    for (uint32_t next = 0; next < matcher->queue.size; next++) {
        uint32_t place = matcher->queue.at[next];
        const uint64_t *allowed = bit_row(matcher->allowed, matcher->rows[place]);
        budget_tick(matcher->arena->budget, 2 + width / 8);
        for (uint32_t word = 0; word < width; word++) {
            uint64_t vacant = allowed[word] & ~matcher->taken[word];
            if (vacant) {
                augment(matcher, place, 64 * word + bits_next(&vacant, 1, 0));
                return true;
            }
        }
        for (uint32_t word = 0; word < width; word++) {
            uint64_t unreached = allowed[word] & ~matcher->reached[word];
            matcher->reached[word] |= unreached;
            BITS_EACH (bit, &unreached, 1) {
                matcher->reached_from[64 * word + bit] = place;
                VECTOR_PUSH(matcher->arena, matcher->queue, matcher->owners[64 * word + bit]);
            }
        }
    }
    return false;
}

matching matching_find(arena *arena, const bit_matrix *allowed, const uint32_t *rows,
                       uint32_t count)
{
    matcher matcher = {
        .arena = arena,
        .allowed = allowed,
        .rows = rows,
        .columns = ARENA_ARRAY(arena, uint32_t, count),
        .owners = arena_allocate(arena, allowed->columns * sizeof(uint32_t)),
        .reached_from = arena_allocate(arena, allowed->columns * sizeof(uint32_t)),
        .taken = ARENA_ARRAY(arena, uint64_t, allowed->width),
        .reached = ARENA_ARRAY(arena, uint64_t, allowed->width),
    };
    matching result = {.columns = matcher.columns};
    for (uint32_t place = 0; place < count; place++) {
        matcher.columns[place] = BITS_NONE;
        if (match(&matcher, place) || result.crowded.size)
            continue;
        VECTOR_EACH (rival, matcher.queue)
            VECTOR_PUSH(arena, result.crowded, rows[*rival]);
        result.contested = arena_copy(arena, matcher.reached, allowed->width * sizeof(uint64_t));
    }
    return result;
}
