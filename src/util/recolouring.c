/* Tabu search on partial colourings: a vertex without a column takes the one that the fewest
 * neighbours have, and those lose it and may not have it back for a while. */
#include "util/recolouring.h"

#include "util/table.h"
#include "util/vector.h"

enum { TENURE_SPREAD = 10, MOST_SEATS = 1 << 22 };

/* What is known of a vertex and a column. */
typedef struct {
    uint32_t rivals;     /* neighbours that have the column */
    uint32_t tabu_until; /* a number of moves */
} seat;

typedef struct {
    arena *arena;
    const bit_matrix *graph, *allowed;
    uint32_t *columns;
    seat *seats;
    index_vector waiting; /* the vertices without a column */
    uint32_t moves, random;
} recolouring;

typedef struct {
    uint32_t place, column; /* the place is in `waiting` */
} move;

static seat *seat_of(const recolouring *state, uint32_t vertex, uint32_t column)
{
    return &state->seats[(size_t)vertex * state->allowed->columns + column];
}

/* A fixed sequence, so that runs repeat. */
static uint32_t draw_below(recolouring *state, uint32_t bound)
{
    return hash_mix(0, ++state->random) % bound;
}

static void count_as_rival(recolouring *state, uint32_t vertex, uint32_t column, int change)
{
    BITS_EACH (neighbour, bit_row(state->graph, vertex), state->graph->width)
        seat_of(state, neighbour, column)->rivals += (uint32_t)change;
    budget_tick(state->arena->budget,
                1 + bits_count(bit_row(state->graph, vertex), state->graph->width) / 4);
}

/* The column is BITS_NONE if every move is tabu. */
static move best_move(recolouring *state)
{
    move best = {0, BITS_NONE};
    uint32_t fewest = UINT32_MAX;
    uint32_t ties = 0;
    for (uint32_t place = 0; place < state->waiting.size; place++) {
        uint32_t vertex = state->waiting.at[place];
        BITS_EACH (column, bit_row(state->allowed, vertex), state->allowed->width) {
            const seat *option = seat_of(state, vertex, column);
            if (option->rivals > fewest || (option->rivals && option->tabu_until > state->moves))
                continue;
            ties = option->rivals < fewest ? 1 : ties + 1;
            fewest = option->rivals;
            if (draw_below(state, ties) == 0)
                best = (move){place, column};
        }
        budget_tick(state->arena->budget, 1 + state->allowed->columns / 4);
    }
    return best;
}

static void make_move(recolouring *state, move chosen)
{
    uint32_t vertex = state->waiting.at[chosen.place];
    state->waiting.at[chosen.place] = VECTOR_LAST(state->waiting);
    state->waiting.size--;
    BITS_EACH (neighbour, bit_row(state->graph, vertex), state->graph->width) {
        if (state->columns[neighbour] != chosen.column)
            continue;
        state->columns[neighbour] = BITS_NONE;
        count_as_rival(state, neighbour, chosen.column, -1);
        VECTOR_PUSH(state->arena, state->waiting, neighbour);
        seat_of(state, neighbour, chosen.column)->tabu_until =
            state->moves + 2 + state->waiting.size / 2 + draw_below(state, TENURE_SPREAD);
    }
    state->columns[vertex] = chosen.column;
    count_as_rival(state, vertex, chosen.column, 1);
}

bool recolour(budget *budget, const bit_matrix *graph, const bit_matrix *allowed, uint32_t *columns,
              uint64_t ticks)
{
    uint64_t seats = (uint64_t)graph->rows * allowed->columns;
    if (seats > MOST_SEATS)
        return false;
    arena *scratch = arena_open(budget);
    recolouring state = {.arena = scratch,
                         .graph = graph,
                         .allowed = allowed,
                         .seats = ARENA_ARRAY(scratch, seat, seats)};
    state.columns = columns;
    for (uint32_t vertex = 0; vertex < graph->rows; vertex++) {
        if (columns[vertex] == BITS_NONE)
            VECTOR_PUSH(scratch, state.waiting, vertex);
        else
            count_as_rival(&state, vertex, columns[vertex], 1);
    }
    uint64_t limit = budget_tick_in(budget, ticks);
    for (; state.waiting.size && budget->ticks < limit; state.moves++) {
        move chosen = best_move(&state);
        if (chosen.column != BITS_NONE)
            make_move(&state, chosen);
    }
    bool is_complete = state.waiting.size == 0;
    arena_close(scratch);
    return is_complete;
}
