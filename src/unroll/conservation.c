#include "unroll/conservation.h"

#include "unroll/list.h"

/* No lists if a cell may also lie in a live constant of another sort. */
static term_vector lists_at(arena *arena, transition_system *system, uint32_t cut, const sort *sort)
{
    term_vector lists = {0};
    VECTOR_EACH (constant, system->chain.cuts[cut]) {
        if ((*constant)->sort == sort)
            VECTOR_PUSH(arena, lists, *constant);
        else if (sort_contains(&system->sorts, (*constant)->sort, sort))
            return (term_vector){0};
    }
    return lists;
}

static term_vector unique_values(arena *arena, transition_system *system, uint32_t cut,
                                 const symbol *cons, map *terms)
{
    term_vector values = {0};
    budget_tick(arena->budget, system->measures.size);
    VECTOR_EACH (each, system->measures) {
        bool is_content = false;
        for (uint32_t i = 0; i < cons->arity; i++)
            is_content |= cons->domain[i] == each->sort;
        if (each->kind == MEASURE_VALUE && is_content && each->bounds[cut].most == 1)
            VECTOR_PUSH(arena, values, partial_term(system->space, each->value, terms));
    }
    return values;
}

list_group_vector conserved_groups(arena *arena, transition_system *system)
{
    list_group_vector groups = {0};
    map terms = {0};
    VECTOR_EACH (each, system->measures) {
        list_shape shape;
        if (each->kind != MEASURE_CONSTRUCTOR || !list_shape_of(each->sort, &shape) ||
            each->symbol != shape.cons)
            continue;
        for (uint32_t cut = 0; cut <= system->chain.length; cut++) {
            measure_range cells = each->bounds[cut];
            if (cells.least != cells.most || cells.most == 0 || cells.most > UINT16_MAX)
                continue;
            list_group group = {lists_at(arena, system, cut, each->sort), (uint32_t)cells.most,
                                unique_values(arena, system, cut, shape.cons, &terms)};
            if (group.lists.size > 0)
                VECTOR_PUSH(arena, groups, group);
        }
    }
    return groups;
}
