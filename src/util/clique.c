#include "util/clique.h"

typedef struct {
    arena *arena;
    bit_matrix graph;   /* renumbered, so that the first set bit is the densest vertex */
    uint32_t *original; /* the caller's number of each vertex */
    index_vector clique;
    uint64_t target, tick_limit;
    clique_visitor *visit;
    void *data;
} clique_search;

static bool is_spent(const clique_search *search)
{
    return search->arena->budget->ticks > search->tick_limit;
}

/* Smallest-last order: the vertex of least degree goes to the end, and so on with the rest. */
static void renumber(clique_search *search, const bit_matrix *graph)
{
    uint32_t size = graph->rows;
    uint32_t *order = search->original = ARENA_ARRAY(search->arena, uint32_t, size);
    uint32_t *degree = ARENA_ARRAY(search->arena, uint32_t, size);
    uint32_t *position = ARENA_ARRAY(search->arena, uint32_t, size);
    for (uint32_t vertex = 0; vertex < size; vertex++) {
        order[vertex] = vertex;
        degree[vertex] = bits_count(bit_row(graph, vertex), graph->width);
    }
    for (uint32_t left = size; left > 0; left--) {
        uint32_t least = 0;
        for (uint32_t i = 1; i < left; i++)
            least = degree[order[i]] <= degree[order[least]] ? i : least;
        uint32_t vertex = order[least];
        order[least] = order[left - 1];
        order[left - 1] = vertex;
        position[vertex] = left - 1;
        BITS_EACH (neighbour, bit_row(graph, vertex), graph->width)
            degree[neighbour]--;
        budget_tick(search->arena->budget, 1 + size / 4);
    }
    search->graph = bit_matrix_new(search->arena, size, size);
    for (uint32_t vertex = 0; vertex < size; vertex++)
        BITS_EACH (neighbour, bit_row(graph, vertex), graph->width)
            bit_set(bit_row(&search->graph, position[vertex]), position[neighbour]);
}

static bool visit_greedy(clique_search *search)
{
    const bit_matrix *graph = &search->graph;
    uint64_t *candidates = ARENA_ARRAY(search->arena, uint64_t, graph->width);
    for (uint32_t seed = 0; seed < graph->rows && !is_spent(search); seed++) {
        search->clique.size = 0;
        memset(candidates, 0xff, graph->width * sizeof *candidates);
        for (uint32_t next = seed; next != BITS_NONE;
             next = bits_next(candidates, graph->width, 0)) {
            VECTOR_PUSH(search->arena, search->clique, search->original[next]);
            bits_intersect(candidates, bit_row(graph, next), graph->width);
            budget_tick(search->arena->budget, 1 + graph->width / 16);
        }
        if (search->visit(search->data, &search->clique))
            return true;
    }
    return false;
}

/* Colours the candidates greedily with one colour fewer than the clique still needs. It cannot be
 * completed from those alone, so only the rest, left in `uncoloured`, are worth branching on. */
static void drop_colourable(const clique_search *search, uint64_t *uncoloured,
                            uint64_t *independent)
{
    const bit_matrix *graph = &search->graph;
    for (uint64_t colours = search->clique.size + 1; colours < search->target; colours++) {
        memcpy(independent, uncoloured, graph->width * sizeof *independent);
        BITS_EACH (vertex, independent, graph->width) {
            bit_clear(uncoloured, vertex);
            for (uint32_t word = vertex / 64; word < graph->width; word++)
                independent[word] &= ~bit_row(graph, vertex)[word];
            budget_tick(search->arena->budget, 1 + graph->width / 16);
        }
    }
}

/* Each depth has two rows of `levels`: its candidates and its branches. */
static bool visit_exact(clique_search *search, const bit_matrix *levels)
{
    if (search->clique.size == search->target)
        return search->visit(search->data, &search->clique);
    budget_descend(search->arena->budget);
    uint64_t *candidates = bit_row(levels, 2 * search->clique.size);
    uint64_t *branches = candidates + levels->width;
    uint64_t *deeper = branches + levels->width;
    memcpy(branches, candidates, levels->width * sizeof *branches);
    drop_colourable(search, branches, deeper);
    BITS_EACH (vertex, branches, levels->width) {
        if (is_spent(search))
            break;
        bit_clear(candidates, vertex);
        memcpy(deeper, candidates, levels->width * sizeof *deeper);
        bits_intersect(deeper, bit_row(&search->graph, vertex), levels->width);
        VECTOR_PUSH(search->arena, search->clique, search->original[vertex]);
        if (visit_exact(search, levels))
            return true;
        search->clique.size--;
    }
    return false;
}

bool cliques_visit(budget *budget, const bit_matrix *graph, uint64_t target, uint64_t ticks,
                   clique_visitor *visit, void *data)
{
    clique_search search = {
        .arena = arena_open(budget), .target = target, .visit = visit, .data = data};
    renumber(&search, graph);
    search.tick_limit = budget->ticks + ticks;
    bool ended = visit_greedy(&search);
    if (!ended && target <= graph->rows && !is_spent(&search)) {
        bit_matrix levels = bit_matrix_new(search.arena, 2 * (uint32_t)target + 1, graph->rows);
        for (uint32_t vertex = 0; vertex < graph->rows; vertex++)
            bit_set(levels.words, vertex);
        search.clique.size = 0;
        ended = visit_exact(&search, &levels);
    }
    arena_close(search.arena);
    return ended;
}
