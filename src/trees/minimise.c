#include "trees/minimise.h"

#include "util/bisimulation.h"

typedef struct {
    workspace *space;
    uint32_t constructors; /* nodes with a constructor that did not become values */
    bool revisited;
} folding;

static void fold_node(workspace *space, tree node)
{
    symbol *constructor = node_of(space, node)->constructor;
    VECTOR_RESERVE(space->arena, space->fields, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        space->fields.at[i] = value_of(space, tree_field(space, node, i));
    value *folded = value_construct(space->pool, constructor, space->fields.at);
    workspace_merge(space, node, tree_of_value(space, folded));
}

/* Turns the subtrees with neither holes nor cycles of nodes into values, which is often all that
 * there is to do. True if the subject is ground now. */
static bool fold(folding *walk, tree subject)
{
    workspace *space = walk->space;
    if (tree_is_ground(subject) || tree_is_hole(space, subject))
        return tree_is_ground(subject);
    if (node_of(space, subject)->stamp == space->stamp) {
        walk->revisited = true;
        return false;
    }
    budget_descend(space->budget);
    node_of(space, subject)->stamp = space->stamp;
    bool ground = true;
    for (uint32_t i = 0; i < node_arity(space, subject); i++)
        ground &= fold(walk, tree_field(space, subject, i));
    if (ground)
        fold_node(space, subject);
    else
        walk->constructors++;
    return ground;
}

tree workspace_fold(workspace *space, tree subject)
{
    workspace_new_stamp(space);
    fold(&(folding){.space = space}, tree_find(space, subject));
    return tree_find(space, subject);
}

/* The trees below some roots as a graph, in which values are leaves. */
typedef struct {
    tree_vector trees;
    map places;
    digraph edges;
} tree_graph;

static uint32_t place_of(workspace *space, tree_graph *graph, tree subject)
{
    if (!map_has(&graph->places, subject)) {
        map_put_number(space->scratch, &graph->places, subject, graph->trees.size);
        VECTOR_PUSH(space->scratch, graph->trees, subject);
    }
    return (uint32_t)map_get_number(&graph->places, subject);
}

static tree_graph graph_below(workspace *space, const tree_vector *roots)
{
    tree_graph graph = {0};
    index_vector starts = {0};
    index_vector targets = {0};
    VECTOR_RESERVE(space->scratch, targets, (size_t)roots->size + 1);
    VECTOR_EACH (root, *roots)
        place_of(space, &graph, tree_find(space, *root));
    for (uint32_t place = 0; place < graph.trees.size; place++) {
        budget_tick(space->budget, 8);
        tree subject = graph.trees.at[place];
        VECTOR_PUSH(space->scratch, starts, targets.size);
        for (uint32_t i = 0; !tree_is_ground(subject) && i < node_arity(space, subject); i++)
            VECTOR_PUSH(space->scratch, targets,
                        place_of(space, &graph, tree_field(space, subject, i)));
    }
    VECTOR_PUSH(space->scratch, starts, targets.size);
    graph.edges = (digraph){graph.trees.size, starts.at, targets.at};
    return graph;
}

/* For each place, its index among those that reach no hole, or NO_TREE. */
static uint32_t *number_ground_places(workspace *space, const tree_graph *graph, uint32_t *count)
{
    digraph edges = graph->edges;
    components parts = components_find(space->scratch, edges);
    bool *reaches_hole = ARENA_ARRAY(space->scratch, bool, parts.count);
    for (uint32_t i = 0; i < edges.size; i++) {
        uint32_t place = parts.order[i];
        reaches_hole[parts.of[place]] |= tree_is_hole(space, graph->trees.at[place]);
        for (uint32_t edge = edges.starts[place]; edge < edges.starts[place + 1]; edge++)
            reaches_hole[parts.of[place]] |= reaches_hole[parts.of[edges.targets[edge]]];
    }
    uint32_t *numbers = ARENA_ARRAY(space->scratch, uint32_t, edges.size);
    for (uint32_t place = 0; place < edges.size; place++)
        numbers[place] = reaches_hole[parts.of[place]] ? NO_TREE : (*count)++;
    return numbers;
}

static void fold_cycles(workspace *space, const tree_vector *roots)
{
    tree_graph graph = graph_below(space, roots);
    digraph edges = graph.edges;
    uint32_t count = 0;
    const uint32_t *numbers = number_ground_places(space, &graph, &count);
    if (count == 0)
        return;
    value_node *system = ARENA_ARRAY(space->scratch, value_node, count);
    uint32_t *fields = ARENA_ARRAY(space->scratch, uint32_t, edges.starts[edges.size]);
    for (uint32_t edge = 0; edge < edges.starts[edges.size]; edge++)
        fields[edge] = numbers[edges.targets[edge]];
    for (uint32_t place = 0; place < edges.size; place++) {
        tree subject = graph.trees.at[place];
        if (tree_is_ground(subject))
            system[numbers[place]].value = value_of(space, subject);
        else if (numbers[place] != NO_TREE)
            system[numbers[place]] = (value_node){.constructor = tree_constructor(space, subject),
                                                  .fields = fields + edges.starts[place]};
    }
    values_solve(space->pool, system, count);
    for (uint32_t place = 0; place < edges.size; place++)
        if (numbers[place] != NO_TREE && !tree_is_ground(graph.trees.at[place]))
            workspace_merge(space, graph.trees.at[place],
                            tree_of_value(space, system[numbers[place]].value));
}

static void merge_bisimilar(workspace *space, const tree_vector *roots)
{
    tree_graph graph = graph_below(space, roots);
    uint32_t size = graph.trees.size;
    uint64_t *labels = ARENA_ARRAY(space->scratch, uint64_t, size);
    for (uint32_t place = 0; place < size; place++) {
        tree subject = graph.trees.at[place];
        bool is_leaf = tree_is_ground(subject) || tree_is_hole(space, subject);
        labels[place] =
            is_leaf ? map_pair(0, subject) : map_pair(1, tree_constructor(space, subject)->id);
    }
    const uint32_t *blocks = bisimulation_blocks(space->scratch, graph.edges, labels);
    tree **first = ARENA_ARRAY(space->scratch, tree *, size);
    for (uint32_t place = 0; place < size; place++) {
        if (first[blocks[place]])
            workspace_merge(space, graph.trees.at[place], *first[blocks[place]]);
        else
            first[blocks[place]] = &graph.trees.at[place];
    }
}

void workspace_minimise(workspace *space, const tree_vector *roots)
{
    arena_mark mark = arena_save(space->scratch);
    folding walk = {.space = space};
    workspace_new_stamp(space);
    VECTOR_EACH (root, *roots)
        fold(&walk, tree_find(space, *root));
    if (walk.revisited)
        fold_cycles(space, roots);
    if (walk.constructors > 1)
        merge_bisimilar(space, roots);
    arena_restore(space->scratch, mark);
}
