/* The values of arrays. The first vertex of a component is built from its cells, and each other one
 * is one store away from its neighbour, so a long chain takes little room. */
#include "model/array.h"
#include "theory/array/state.h"

static void add_read(arena *arena, enode_vector *parts, enode *read)
{
    VECTOR_PUSH(arena, *parts, read->args[1]);
    VECTOR_PUSH(arena, *parts, read);
}

/* What the vertex holds at the index of its tree edge; NULL for the background. */
static enode *own_element(const array_vertex *vertex)
{
    return vertex->tree_edge->held[vertex->tree_edge->ends[1] == vertex];
}

/* Whether the vertex gets its value together with the first of its component. The core does not ask
 * for the value of a class that has a literal. */
static bool follows_first(const array_vertex *vertex)
{
    return vertex->tree_edge && !vertex->root->sort->facts.recursive &&
           !vertex->component->vertices.at[0]->root->generator;
}

/* The core's choice of fresh values relies on each part of a recursive sort being a subtree, so an
 * array that is read at every index has no background. */
static bool shows_background(const arrays *self, const array_vertex *vertex)
{
    const sort *sort = vertex->root->sort;
    if (!sort->facts.recursive || vertex->reads.size < sort_size(sort->index))
        return true;
    arena *scratch = arena_open(self->budget);
    map indices = {0};
    VECTOR_EACH (read, vertex->reads)
        map_add(scratch, &indices, (*read)->args[1]->root->id);
    arena_close(scratch);
    return indices.size < sort_size(sort->index);
}

void array_parts(void *data, enode *node, arena *arena, enode_vector *parts)
{
    const arrays *self = data;
    const array_vertex *vertex = graph_vertex(&self->graph, node);
    if (self->graph.has_no_model)
        return;
    const array_component *component = vertex->component;
    bool stands_alone = node->sort->facts.recursive;
    if (follows_first(vertex)) {
        VECTOR_PUSH(arena, *parts, component->vertices.at[0]->root);
        return;
    }
    if (component->background && shows_background(self, vertex))
        VECTOR_PUSH(arena, *parts, component->background);
    const enode_vector *reads = stands_alone ? &vertex->reads : &component->cells;
    VECTOR_EACH (read, *reads)
        add_read(arena, parts, *read);
    for (uint32_t i = 1; !stands_alone && i < component->vertices.size; i++) {
        const array_vertex *other = component->vertices.at[i];
        VECTOR_PUSH(arena, *parts, other->tree_edge->store->args[1]);
        if (own_element(other))
            VECTOR_PUSH(arena, *parts, own_element(other));
    }
}

static value *array_of_reads(const arrays *self, value_pool *pool, sort *sort, value *background,
                             const enode_vector *reads)
{
    arena *scratch = arena_open(self->budget);
    cell_vector cells = {0};
    VECTOR_EACH (read, *reads)
        VECTOR_PUSH(scratch, cells,
                    (array_cell){smt_value_of(self->core, (*read)->args[1]),
                                 smt_value_of(self->core, *read)});
    value *array = value_array(pool, sort, background, cells.at, cells.size);
    arena_close(scratch);
    return array;
}

/* A free background repeats an element: that shortens the model, and is the likeliest to satisfy a
 * quantifier over the indices. */
static enode *some_element(const array_component *component)
{
    enode *element = component->cells.size > 0 ? component->cells.at[0] : NULL;
    for (uint32_t i = 1; !element && i < component->vertices.size; i++)
        element = own_element(component->vertices.at[i]);
    return element;
}

value *array_value(void *data, enode *node, value_pool *pool)
{
    const arrays *self = data;
    const array_vertex *vertex = graph_vertex(&self->graph, node);
    sort *sort = node->sort;
    if (self->graph.has_no_model)
        return value_default(pool, sort);
    if (follows_first(vertex))
        return vertex->value;
    const array_component *component = vertex->component;
    enode *element = shows_background(self, vertex) ? component->background : NULL;
    if (!element && !sort->facts.recursive)
        element = some_element(component);
    value *background =
        element ? smt_value_of(self->core, element) : value_default(pool, sort->element);
    if (sort->facts.recursive)
        return array_of_reads(self, pool, sort, background, &vertex->reads);
    component->vertices.at[0]->value =
        array_of_reads(self, pool, sort, background, &component->cells);
    for (uint32_t i = 1; i < component->vertices.size; i++) {
        array_vertex *other = component->vertices.at[i];
        element = own_element(other);
        other->value = value_array_store(pool, edge_other_end(other->tree_edge, other)->value,
                                         smt_value_of(self->core, other->tree_edge->store->args[1]),
                                         element ? smt_value_of(self->core, element) : background);
    }
    return vertex->value;
}
