/* Solving a system of equations between trees, one strongly connected component at a time. */
#include "model/pool.h"
#include "util/components.h"

enum { FEW_FIELDS = 8 };

static uint32_t open_fields(const value_node *node)
{
    return node->value ? 0 : node->constructor->arity;
}

/* Leaves the node open unless all of its fields are known. */
static void construct(value_pool *pool, value_node *nodes, value_node *node, value **fields)
{
    for (uint32_t i = 0; i < node->constructor->arity; i++) {
        fields[i] = nodes[node->fields[i]].value;
        if (!fields[i])
            return;
    }
    node->value = value_construct(pool, node->constructor, fields);
}

/* Most systems are small, have no cycle and list each node before its fields. */
static bool solve_backwards(value_pool *pool, value_node *nodes, uint32_t count)
{
    value *fields[FEW_FIELDS];
    for (uint32_t i = count; i-- > 0;) {
        if (!nodes[i].value && nodes[i].constructor->arity <= FEW_FIELDS)
            construct(pool, nodes, &nodes[i], fields);
        if (!nodes[i].value)
            return false;
    }
    return true;
}

static digraph graph_of(arena *scratch, const value_node *nodes, uint32_t count)
{
    uint32_t *starts = ARENA_ARRAY(scratch, uint32_t, (size_t)count + 1);
    for (uint32_t i = 0; i < count; i++)
        starts[i + 1] = starts[i] + open_fields(&nodes[i]);
    uint32_t *targets = ARENA_ARRAY(scratch, uint32_t, starts[count]);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < open_fields(&nodes[i]); j++)
            targets[starts[i] + j] = nodes[i].fields[j];
    return (digraph){count, starts, targets};
}

/* `places` has room for an entry for each node of the system. */
static void solve_component(value_pool *pool, arena *scratch, value_node *nodes,
                            const uint32_t *members, uint32_t size, uint32_t *places)
{
    arena_mark mark = arena_save(scratch);
    knot tied = {size, ARENA_ARRAY(scratch, knot_node, size)};
    for (uint32_t i = 0; i < size; i++)
        places[members[i]] = i;
    for (uint32_t i = 0; i < size; i++) {
        const value_node *node = &nodes[members[i]];
        knot_edge *edges = ARENA_ARRAY(scratch, knot_edge, node->constructor->arity);
        for (uint32_t j = 0; j < node->constructor->arity; j++)
            edges[j] = (knot_edge){nodes[node->fields[j]].value, places[node->fields[j]]};
        tied.nodes[i] = (knot_node){node->constructor, edges, NULL};
    }
    knot_solve(pool, scratch, tied);
    for (uint32_t i = 0; i < size; i++)
        nodes[members[i]].value = tied.nodes[i].solution;
    arena_restore(scratch, mark);
}

void values_solve(value_pool *pool, value_node *nodes, uint32_t count)
{
    if (solve_backwards(pool, nodes, count))
        return;
    arena *scratch = arena_open(pool->arena->budget);
    components found = components_find(scratch, graph_of(scratch, nodes, count));
    uint32_t *places = ARENA_ARRAY(scratch, uint32_t, count);
    value_vector fields = {0};
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        uint32_t component = found.of[found.order[first]];
        while (end < count && found.of[found.order[end]] == component)
            end++;
        value_node *node = &nodes[found.order[first]];
        if (found.cyclic[component]) {
            solve_component(pool, scratch, nodes, found.order + first, end - first, places);
        } else if (!node->value) {
            VECTOR_RESERVE(scratch, fields, (size_t)node->constructor->arity + 1);
            construct(pool, nodes, node, fields.at);
        }
    }
    arena_close(scratch);
}
