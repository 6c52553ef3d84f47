#include "reach/sorts.h"

typedef struct {
    map inner; /* a set of ids */
    bool is_deep;
} sort_contents;

static void add_contents(arena *arena, sort_contents *contents, const sort *inner)
{
    if (!map_add(arena, &contents->inner, inner->id) || !sort_has_constructors(inner))
        return;
    budget_descend(arena->budget);
    budget_tick(arena->budget, inner->constructor_count);
    contents->is_deep |= inner->facts.recursive;
    for (uint32_t i = 0; i < inner->constructor_count; i++)
        for (uint32_t k = 0; k < inner->constructors[i]->arity; k++)
            add_contents(arena, contents, inner->constructors[i]->domain[k]);
}

static const sort_contents *contents_of(sort_graph *graph, const sort *outer)
{
    sort_contents *contents = map_get(&graph->known, outer->id);
    if (!contents) {
        contents = ARENA_NEW(graph->arena, sort_contents);
        add_contents(graph->arena, contents, outer);
        map_put(graph->arena, &graph->known, outer->id, contents);
    }
    return contents;
}

bool sort_contains(sort_graph *graph, const sort *outer, const sort *inner)
{
    return map_has(&contents_of(graph, outer)->inner, inner->id);
}

bool sort_is_deep(sort_graph *graph, const sort *outer)
{
    return contents_of(graph, outer)->is_deep;
}
