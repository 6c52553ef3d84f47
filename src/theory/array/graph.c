/* The graph of array classes and stores, with a spanning tree for each component. */
#include "theory/array/state.h"

array_vertex *graph_vertex(const array_graph *graph, const enode *array)
{
    return map_get(&graph->by_root, array->root->id);
}

static array_vertex *vertex_for(array_graph *graph, const enode *array)
{
    array_vertex *vertex = graph_vertex(graph, array);
    if (!vertex) {
        vertex = ARENA_NEW(&graph->memory, array_vertex);
        vertex->id = graph->vertices.size;
        vertex->root = array->root;
        VECTOR_PUSH(&graph->memory, graph->vertices, vertex);
        map_put(&graph->memory, &graph->by_root, array->root->id, vertex);
    }
    return vertex;
}

static void add_edge(array_graph *graph, enode *store)
{
    array_edge *edge = ARENA_NEW(&graph->memory, array_edge);
    edge->store = store;
    edge->ends[0] = vertex_for(graph, store);
    edge->ends[1] = vertex_for(graph, store->args[0]);
    if (edge->ends[0] == edge->ends[1])
        return;
    VECTOR_PUSH(&graph->memory, graph->edges, edge);
    for (uint32_t i = 0; i < 2; i++)
        VECTOR_PUSH(&graph->memory, edge->ends[i]->edges, edge);
}

static void add_node(arrays *self, enode *node)
{
    array_graph *graph = &self->graph;
    array_vertex *own = node->sort->kind == SORT_ARRAY ? vertex_for(graph, node) : NULL;
    if (!smt_is_relevant(self->core, node))
        return;
    if (enode_applies(node, OPERATOR_ARRAY_SELECT)) {
        array_vertex *read = vertex_for(graph, node->args[0]);
        VECTOR_PUSH(&graph->memory, read->reads, node);
        VECTOR_PUSH(&graph->memory, graph->reads, node);
    } else if (enode_applies(node, OPERATOR_ARRAY_STORE)) {
        add_edge(graph, node);
    } else if (own && enode_applies(node, OPERATOR_ARRAY_CONST)) {
        VECTOR_PUSH(&graph->memory, graph->constants, node);
        if (!own->constant && !sort_is_spelt_out(self, node->sort))
            own->constant = node;
    }
}

/* Breadth first, so that the paths to a constant array are the shortest. */
static void add_component(array_graph *graph, array_vertex *first)
{
    array_component *component = ARENA_NEW(&graph->memory, array_component);
    VECTOR_PUSH(&graph->memory, graph->components, component);
    VECTOR_PUSH(&graph->memory, component->vertices, first);
    component->background = first->constant ? first->constant->args[0] : NULL;
    first->component = component;
    for (uint32_t i = 0; i < component->vertices.size; i++) {
        array_vertex *vertex = component->vertices.at[i];
        VECTOR_EACH (edge, vertex->edges) {
            array_vertex *next = edge_other_end(*edge, vertex);
            if (next->component)
                continue;
            next->component = component;
            next->tree_edge = *edge;
            next->depth = vertex->depth + 1;
            VECTOR_PUSH(&graph->memory, component->vertices, next);
        }
    }
}

void graph_build(arrays *self)
{
    array_graph *graph = &self->graph;
    arena_free(&graph->memory);
    *graph = (array_graph){.memory = graph->memory};
    VECTOR_EACH (node, self->nodes) {
        budget_tick(self->budget, 8);
        add_node(self, *node);
    }
    VECTOR_EACH (vertex, graph->vertices)
        if ((*vertex)->constant && !(*vertex)->component)
            add_component(graph, *vertex);
    VECTOR_EACH (vertex, graph->vertices) {
        if ((*vertex)->component)
            continue;
        add_component(graph, *vertex);
        (*vertex)->component->background = memo_get(self, MEMO_BACKGROUND, (*vertex)->root->id, 0);
    }
}
