#include "theory/cardinality/disequality_graph.h"

/* Clause learning is quick enough on fewer classes than this, or if all but one have values. */
enum { SMALLEST_GRAPH = 4 };

/* The matrices of a graph take at most 64 MB; larger graphs are left to the search. */
#define MOST_BITS (UINT64_C(1) << 29)

static disequality_graph *graph_for(graph_set *set, disequality_graph **by_sort, sort *sort)
{
    if (!by_sort[sort->id]) {
        by_sort[sort->id] = ARENA_NEW(set->arena, disequality_graph);
        by_sort[sort->id]->sort = sort;
        VECTOR_PUSH(set->arena, set->graphs, by_sort[sort->id]);
    }
    return by_sort[sort->id];
}

static void note_difference(arena *arena, disequality_graph *const *by_sort, difference different)
{
    disequality_graph *home = by_sort[different.sides[0]->sort->id];
    if (home)
        VECTOR_PUSH(arena, home->differences, different);
}

graph_set graph_set_gather(arena *arena, cardinality *theory)
{
    const egraph *classes = smt_egraph(theory->core);
    graph_set result = {arena, theory, ARENA_ARRAY(arena, class_place, classes->nodes.size), {0}};
    disequality_graph **by_sort =
        ARENA_ARRAY(arena, disequality_graph *, theory->store->sorts.size);
    VECTOR_EACH (each, theory->domains) {
        disequality_graph *home = graph_for(&result, by_sort, each->subject->sort);
        VECTOR_PUSH(arena, home->domains, each);
    }
    VECTOR_EACH (each, classes->nodes) {
        if ((*each)->is_value)
            place_of(&result, *each)->value = *each;
        if ((*each)->sort->kind != SORT_BOOL && sort_size((*each)->sort) < classes->nodes.size)
            graph_for(&result, by_sort, (*each)->sort);
    }
    VECTOR_EACH (each, classes->atoms)
        if (*each && smt_truth(theory->core, (*each)->literal) < 0)
            note_difference(arena, by_sort, difference_of(*each));
    VECTOR_EACH (each, classes->differences)
        note_difference(arena, by_sort, (difference){{each->left, each->right}, SAT_TRUE});
    VECTOR_EACH (each, *smt_groups(theory->core)) {
        disequality_graph *home = by_sort[each->formula->args[0]->sort->id];
        if (home && smt_truth(theory->core, each->literal) > 0)
            VECTOR_PUSH(arena, home->groups, each);
    }
    budget_tick(arena->budget,
                (uint64_t)classes->nodes.size + classes->atoms.size + classes->differences.size);
    return result;
}

static uint32_t column_of(graph_set *set, disequality_graph *graph, const enode *member)
{
    class_place *place = place_of(set, member);
    if (!place->column) {
        VECTOR_PUSH(set->arena, graph->values, place->value);
        place->column = graph->values.size;
    }
    return place->column - 1;
}

static uint32_t vertex_of(graph_set *set, disequality_graph *graph, const enode *member)
{
    class_place *place = place_of(set, member);
    if (!place->vertex) {
        VECTOR_PUSH(set->arena, graph->vertices, member->root);
        place->vertex = graph->vertices.size;
        if (place->value)
            column_of(set, graph, member);
    }
    return place->vertex - 1;
}

static void number_classes(graph_set *set, disequality_graph *graph)
{
    VECTOR_EACH (each, graph->differences)
        for (int side = 0; side < 2; side++)
            vertex_of(set, graph, each->sides[side]);
    VECTOR_EACH (each, graph->groups)
        for (uint32_t i = 0; i < (*each)->formula->arity; i++)
            vertex_of(set, graph, group_member(set, *each, i));
    VECTOR_EACH (each, graph->domains)
        for (uint32_t i = 0; i < (*each)->count; i++)
            column_of(set, graph, set->theory->domain_values.at[(*each)->first + i]);
}

static void connect_all(const bit_matrix *edges, const uint64_t *members)
{
    BITS_EACH (vertex, members, edges->width) {
        bits_unite(bit_row(edges, vertex), members, edges->width);
        bit_clear(bit_row(edges, vertex), vertex);
    }
}

static void draw_edges(graph_set *set, disequality_graph *graph)
{
    const bit_matrix *edges = &graph->edges;
    uint64_t *members = ARENA_ARRAY(set->arena, uint64_t, edges->width);
    VECTOR_EACH (each, graph->differences)
        bit_connect(edges, vertex_of(set, graph, each->sides[0]),
                    vertex_of(set, graph, each->sides[1]));
    for (uint32_t vertex = 0; vertex < edges->rows; vertex++)
        if (place_of(set, graph->vertices.at[vertex])->value)
            bit_set(members, vertex);
    connect_all(edges, members);
    VECTOR_EACH (each, graph->groups) {
        memset(members, 0, edges->width * sizeof *members);
        for (uint32_t i = 0; i < (*each)->formula->arity; i++)
            bit_set(members, vertex_of(set, graph, group_member(set, *each, i)));
        connect_all(edges, members);
    }
}

/* A class with a value allows just that. Others allow what their domains and neighbours leave. */
static void find_allowed(graph_set *set, disequality_graph *graph)
{
    const bit_matrix *allowed = &graph->allowed;
    uint64_t *columns = ARENA_ARRAY(set->arena, uint64_t, allowed->width);
    for (uint32_t column = 0; column < allowed->columns; column++)
        bit_set(columns, column);
    for (uint32_t vertex = 0; vertex < allowed->rows; vertex++) {
        const class_place *own = place_of(set, graph->vertices.at[vertex]);
        if (own->value) {
            bit_set(bit_row(allowed, vertex), own->column - 1);
            continue;
        }
        bits_unite(bit_row(allowed, vertex), columns, allowed->width);
        BITS_EACH (neighbour, bit_row(&graph->edges, vertex), graph->edges.width) {
            const class_place *other = place_of(set, graph->vertices.at[neighbour]);
            if (other->value)
                bit_clear(bit_row(allowed, vertex), other->column - 1);
        }
    }
    VECTOR_EACH (each, graph->domains) {
        const class_place *subject = place_of(set, (*each)->subject);
        if (!subject->vertex || subject->value)
            continue;
        memset(columns, 0, allowed->width * sizeof *columns);
        for (uint32_t i = 0; i < (*each)->count; i++)
            bit_set(columns,
                    column_of(set, graph, set->theory->domain_values.at[(*each)->first + i]));
        bits_intersect(bit_row(allowed, subject->vertex - 1), columns, allowed->width);
    }
}

bool disequality_graph_build(graph_set *set, disequality_graph *graph)
{
    number_classes(set, graph);
    uint32_t size = graph->vertices.size;
    uint64_t spare = sort_size(graph->sort) - graph->values.size;
    uint64_t columns = graph->values.size + (spare < size ? spare : size);
    bool has_room = spare >= size && graph->domains.size == 0;
    uint32_t open = 0;
    VECTOR_EACH (vertex, graph->vertices)
        open += !place_of(set, *vertex)->value;
    if (size < SMALLEST_GRAPH || open < 2 || has_room || size * (size + columns) > MOST_BITS)
        return false;
    graph->edges = bit_matrix_new(set->arena, size, size);
    graph->allowed = bit_matrix_new(set->arena, size, (uint32_t)columns);
    draw_edges(set, graph);
    find_allowed(set, graph);
    budget_tick(set->arena->budget, 2 * (uint64_t)graph->differences.size +
                                        set->theory->domain_values.size +
                                        size * (size + columns) / 256);
    return true;
}
