/* DSATUR groups the vertices into nameless colours, and a matching names them afterwards. Naming
 * them first would let lists that only break symmetry dictate a poor order. */
#include "util/colouring.h"

#include "util/matching.h"

typedef struct {
    const bit_matrix *graph, *allowed;
    uint32_t *colour_of;
    uint32_t colour_count;
    bit_matrix nearby; /* for each vertex, the colours of its neighbours */
    bit_matrix shared; /* for each colour, the columns that all of its vertices allow */
    uint64_t *urgency; /* the number of nearby colours, then of uncoloured neighbours */
} colouring;

static bool may_take(const colouring *colouring, uint32_t vertex, uint32_t colour)
{
    if (bit_test(bit_row(&colouring->nearby, vertex), colour))
        return false;
    for (uint32_t word = 0; word < colouring->shared.width; word++)
        if (bit_row(&colouring->shared, colour)[word] & bit_row(colouring->allowed, vertex)[word])
            return true;
    return false;
}

static void paint(colouring *colouring, uint32_t vertex)
{
    uint32_t colour = 0;
    while (colour < colouring->colour_count && !may_take(colouring, vertex, colour))
        colour++;
    uint64_t *shared = bit_row(&colouring->shared, colour);
    if (colour == colouring->colour_count) {
        colouring->colour_count++;
        memset(shared, 0xff, colouring->shared.width * sizeof *shared);
    }
    bits_intersect(shared, bit_row(colouring->allowed, vertex), colouring->shared.width);
    colouring->colour_of[vertex] = colour;
    BITS_EACH (neighbour, bit_row(colouring->graph, vertex), colouring->graph->width) {
        uint64_t *nearby = bit_row(&colouring->nearby, neighbour);
        colouring->urgency[neighbour] += ((uint64_t)!bit_test(nearby, colour) << 32) - 1;
        bit_set(nearby, colour);
    }
}

uint32_t *colouring_find(arena *arena, const bit_matrix *graph, const bit_matrix *allowed)
{
    uint32_t size = graph->rows;
    colouring colouring = {
        .graph = graph,
        .allowed = allowed,
        .colour_of = ARENA_ARRAY(arena, uint32_t, size),
        .nearby = bit_matrix_new(arena, size, size),
        .shared = bit_matrix_new(arena, size, allowed->columns),
        .urgency = ARENA_ARRAY(arena, uint64_t, size),
    };
    uint32_t *waiting = ARENA_ARRAY(arena, uint32_t, size);
    for (uint32_t vertex = 0; vertex < size; vertex++) {
        waiting[vertex] = vertex;
        colouring.urgency[vertex] = bits_count(bit_row(graph, vertex), graph->width);
    }
    for (uint32_t left = size; left > 0; left--) {
        uint32_t best = 0;
        for (uint32_t i = 1; i < left; i++)
            best = colouring.urgency[waiting[i]] > colouring.urgency[waiting[best]] ? i : best;
        paint(&colouring, waiting[best]);
        waiting[best] = waiting[left - 1];
        budget_tick(arena->budget, 1 + size / 4);
    }

    uint32_t *colours = ARENA_ARRAY(arena, uint32_t, colouring.colour_count);
    for (uint32_t colour = 0; colour < colouring.colour_count; colour++)
        colours[colour] = colour;
    matching names = matching_find(arena, &colouring.shared, colours, colouring.colour_count);
    for (uint32_t vertex = 0; vertex < size; vertex++)
        colouring.colour_of[vertex] = names.columns[colouring.colour_of[vertex]];
    return colouring.colour_of;
}
