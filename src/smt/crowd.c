#include "smt/crowd.h"

enum { SMALLEST_CROWD = 4 };

#define MOST_BITS (UINT64_C(1) << 29)

static crowd *crowd_for(census *census, crowd **by_sort, sort *sort)
{
    if (!by_sort[sort->id]) {
        by_sort[sort->id] = ARENA_NEW(census->arena, crowd);
        by_sort[sort->id]->sort = sort;
        VECTOR_PUSH(census->arena, census->crowds, by_sort[sort->id]);
    }
    return by_sort[sort->id];
}

static void note_difference(arena *arena, crowd *const *by_sort, difference different)
{
    crowd *home = by_sort[different.sides[0]->sort->id];
    if (home)
        VECTOR_PUSH(arena, home->differences, different);
}

census census_take(arena *arena, search *search)
{
    const egraph *graph = &search->graph;
    census result = {arena, search, ARENA_ARRAY(arena, standing, graph->nodes.size), {0}};
    crowd **by_sort = ARENA_ARRAY(arena, crowd *, search->store->sorts.size);
    VECTOR_EACH (each, search->domains) {
        crowd *home = crowd_for(&result, by_sort, each->subject->sort);
        VECTOR_PUSH(arena, home->domains, each);
    }
    VECTOR_EACH (each, graph->nodes) {
        if ((*each)->is_value)
            standing_of(&result, *each)->value = *each;
        if ((*each)->sort->kind != SORT_BOOL && sort_size((*each)->sort) < graph->nodes.size)
            crowd_for(&result, by_sort, (*each)->sort);
    }
    VECTOR_EACH (each, graph->atoms)
        if (*each && sat_value(search->sat, (*each)->literal) < 0)
            note_difference(arena, by_sort, difference_of(*each));
    VECTOR_EACH (each, graph->differences)
        note_difference(arena, by_sort, *each);
    VECTOR_EACH (each, search->groups) {
        crowd *home = by_sort[each->formula->args[0]->sort->id];
        if (home && sat_value(search->sat, each->literal) > 0)
            VECTOR_PUSH(arena, home->groups, each);
    }
    budget_tick(arena->budget,
                (uint64_t)graph->nodes.size + graph->atoms.size + graph->differences.size);
    return result;
}

static uint32_t column_of(census *census, crowd *crowd, const node *member)
{
    standing *place = standing_of(census, member);
    if (!place->column) {
        VECTOR_PUSH(census->arena, crowd->values, place->value);
        place->column = crowd->values.size;
    }
    return place->column - 1;
}

static uint32_t vertex_of(census *census, crowd *crowd, const node *member)
{
    standing *place = standing_of(census, member);
    if (!place->vertex) {
        VECTOR_PUSH(census->arena, crowd->vertices, member->root);
        place->vertex = crowd->vertices.size;
        if (place->value)
            column_of(census, crowd, member);
    }
    return place->vertex - 1;
}

static void number_classes(census *census, crowd *crowd)
{
    VECTOR_EACH (each, crowd->differences)
        for (int side = 0; side < 2; side++)
            vertex_of(census, crowd, each->sides[side]);
    VECTOR_EACH (each, crowd->groups)
        for (uint32_t i = 0; i < (*each)->formula->arity; i++)
            vertex_of(census, crowd, group_member(census, *each, i));
    VECTOR_EACH (each, crowd->domains)
        for (uint32_t i = 0; i < (*each)->count; i++)
            column_of(census, crowd, census->search->domain_values.at[(*each)->first + i]);
}

static void connect_all(const bit_matrix *graph, const uint64_t *members)
{
    BITS_EACH (vertex, members, graph->width) {
        bits_unite(bit_row(graph, vertex), members, graph->width);
        bit_clear(bit_row(graph, vertex), vertex);
    }
}

static void draw_edges(census *census, crowd *crowd)
{
    const bit_matrix *graph = &crowd->graph;
    uint64_t *members = ARENA_ARRAY(census->arena, uint64_t, graph->width);
    VECTOR_EACH (each, crowd->differences)
        bit_connect(graph, vertex_of(census, crowd, each->sides[0]),
                    vertex_of(census, crowd, each->sides[1]));
    for (uint32_t vertex = 0; vertex < graph->rows; vertex++)
        if (standing_of(census, crowd->vertices.at[vertex])->value)
            bit_set(members, vertex);
    connect_all(graph, members);
    VECTOR_EACH (each, crowd->groups) {
        memset(members, 0, graph->width * sizeof *members);
        for (uint32_t i = 0; i < (*each)->formula->arity; i++)
            bit_set(members, vertex_of(census, crowd, group_member(census, *each, i)));
        connect_all(graph, members);
    }
}

/* A class with a value allows just that. Others allow what their domains and neighbours leave. */
static void find_allowed(census *census, crowd *crowd)
{
    const bit_matrix *allowed = &crowd->allowed;
    uint64_t *columns = ARENA_ARRAY(census->arena, uint64_t, allowed->width);
    for (uint32_t column = 0; column < allowed->columns; column++)
        bit_set(columns, column);
    for (uint32_t vertex = 0; vertex < allowed->rows; vertex++) {
        const standing *own = standing_of(census, crowd->vertices.at[vertex]);
        if (own->value) {
            bit_set(bit_row(allowed, vertex), own->column - 1);
            continue;
        }
        bits_unite(bit_row(allowed, vertex), columns, allowed->width);
        BITS_EACH (neighbour, bit_row(&crowd->graph, vertex), crowd->graph.width) {
            const standing *other = standing_of(census, crowd->vertices.at[neighbour]);
            if (other->value)
                bit_clear(bit_row(allowed, vertex), other->column - 1);
        }
    }
    VECTOR_EACH (each, crowd->domains) {
        const standing *subject = standing_of(census, (*each)->subject);
        if (!subject->vertex || subject->value)
            continue;
        memset(columns, 0, allowed->width * sizeof *columns);
        for (uint32_t i = 0; i < (*each)->count; i++)
            bit_set(columns,
                    column_of(census, crowd, census->search->domain_values.at[(*each)->first + i]));
        bits_intersect(bit_row(allowed, subject->vertex - 1), columns, allowed->width);
    }
}

bool crowd_build(census *census, crowd *crowd)
{
    number_classes(census, crowd);
    uint32_t size = crowd->vertices.size;
    uint64_t spare = sort_size(crowd->sort) - crowd->values.size;
    uint64_t columns = crowd->values.size + (spare < size ? spare : size);
    bool has_room = spare >= size && crowd->domains.size == 0;
    if (size < SMALLEST_CROWD || has_room || size * (size + columns) > MOST_BITS)
        return false;
    crowd->graph = bit_matrix_new(census->arena, size, size);
    crowd->allowed = bit_matrix_new(census->arena, size, (uint32_t)columns);
    draw_edges(census, crowd);
    find_allowed(census, crowd);
    budget_tick(census->arena->budget, 2 * (uint64_t)crowd->differences.size +
                                           census->search->domain_values.size +
                                           size * (size + columns) / 256);
    return true;
}
