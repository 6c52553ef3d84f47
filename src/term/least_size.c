/* The size of a sort if each uninterpreted sort without a bound has a single element. */
#include "term/analysis.h"
#include "term/symbol.h"
#include "util/map.h"

static uint64_t least_size(arena *arena, map *known, const sort *sort);

static uint64_t least_constructed(arena *arena, map *known, const sort *sort)
{
    uint64_t sum = 0;
    for (uint32_t c = 0; c < sort->constructor_count; c++) {
        const symbol *constructor = sort->constructors[c];
        uint64_t product = 1;
        for (uint32_t i = 0; i < constructor->arity; i++)
            product = count_multiply(product, least_size(arena, known, constructor->domain[i]));
        sum = count_add(sum, product);
    }
    return sum;
}

static uint64_t least_size(arena *arena, map *known, const sort *sort)
{
    if (!sort->facts.has_uninterpreted)
        return sort_size(sort);
    if (sort->kind == SORT_UNINTERPRETED)
        return sort->bound ? sort->bound : 1;
    if (sort->facts.recursive && sort->kind != SORT_CODATATYPE)
        return SORT_MANY;
    if (map_has(known, sort->id))
        return map_get_number(known, sort->id);
    budget_descend(arena->budget);
    map_put_number(arena, known, sort->id, 1); /* what a cycle of sorts sees */
    uint64_t size = sort->kind == SORT_ARRAY ? count_power(least_size(arena, known, sort->element),
                                                           least_size(arena, known, sort->index))
                                             : least_constructed(arena, known, sort);
    /* A codatatype with a choice on its cycle can make it again and again. */
    size = sort->facts.recursive && size > 1 ? SORT_MANY : size;
    map_put_number(arena, known, sort->id, size);
    return size;
}

uint64_t sort_least_size(budget *budget, const sort *sort)
{
    if (!sort->facts.has_uninterpreted)
        return sort_size(sort);
    arena *scratch = arena_open(budget);
    uint64_t size = least_size(scratch, &(map){0}, sort);
    arena_close(scratch);
    return size;
}
