/* Tarjan's algorithm, with the path kept in an array. */
#include "util/components.h"

#define UNPLACED UINT32_MAX

typedef struct {
    uint32_t number, low; /* 0 until the node is reached */
    uint32_t next_edge, parent;
} visit;

typedef struct {
    digraph graph;
    components result;
    visit *visits;
    uint32_t *waiting; /* reached, and not yet in a component */
    uint32_t waiting_count, reached, placed;
} search;

static void reach(search *search, uint32_t node, uint32_t parent)
{
    uint32_t number = ++search->reached;
    search->visits[node] = (visit){number, number, search->graph.starts[node], parent};
    search->result.of[node] = UNPLACED;
    search->waiting[search->waiting_count++] = node;
}

static void close_component(search *search, uint32_t root)
{
    uint32_t member = 0;
    do {
        member = search->waiting[--search->waiting_count];
        search->result.of[member] = search->result.count;
        search->result.order[search->placed++] = member;
    } while (member != root);
    search->result.count++;
}

static void explore(search *search, uint32_t node)
{
    reach(search, node, UNPLACED);
    while (node != UNPLACED) {
        visit *here = &search->visits[node];
        if (here->next_edge < search->graph.starts[node + 1]) {
            uint32_t target = search->graph.targets[here->next_edge];
            const visit *there = &search->visits[target];
            if (there->number == 0) {
                reach(search, target, node);
                node = target; /* the edge is looked at again on the way back */
                continue;
            }
            if (search->result.of[target] == UNPLACED && there->low < here->low)
                here->low = there->low;
            here->next_edge++;
        } else {
            if (here->low == here->number)
                close_component(search, node);
            node = here->parent;
        }
    }
}

components components_find(arena *arena, digraph graph)
{
    search search = {
        .graph = graph,
        .result = {0, ARENA_ARRAY(arena, uint32_t, graph.size),
                   ARENA_ARRAY(arena, uint32_t, graph.size), ARENA_ARRAY(arena, bool, graph.size)},
        .visits = ARENA_ARRAY(arena, visit, graph.size),
        .waiting = ARENA_ARRAY(arena, uint32_t, graph.size),
    };
    for (uint32_t node = 0; node < graph.size; node++) {
        if (search.visits[node].number == 0)
            explore(&search, node);
        for (uint32_t edge = graph.starts[node]; edge < graph.starts[node + 1]; edge++)
            if (search.result.of[graph.targets[edge]] == search.result.of[node])
                search.result.cyclic[search.result.of[node]] = true;
    }
    arena_discard(arena, search.visits, graph.size * sizeof *search.visits);
    arena_discard(arena, search.waiting, graph.size * sizeof *search.waiting);
    budget_tick(arena->budget, 2 * (uint64_t)graph.size);
    return search.result;
}
