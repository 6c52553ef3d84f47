#include "smt/classes.h"

classes classes_of(arena *arena, const egraph *graph)
{
    classes result = {
        .roots = arena_allocate(arena, graph->nodes.size * sizeof(node *)),
        .by_node = arena_allocate(arena, graph->nodes.size * sizeof(uint32_t)),
    };
    uint32_t count = 0;
    VECTOR_EACH (each, graph->nodes) {
        if ((*each)->root == *each) {
            result.by_node[(*each)->id] = count;
            result.roots[count++] = *each;
        }
    }
    uint32_t *starts = ARENA_ARRAY(arena, uint32_t, count + 1);
    index_vector targets = {0};
    for (uint32_t index = 0; index < count; index++) {
        const node *generator = result.roots[index]->generator;
        for (uint32_t i = 0; generator && sort_size(generator->sort) > 1 && i < generator->arity;
             i++)
            VECTOR_PUSH(arena, targets, class_of(&result, generator->args[i]));
        starts[index + 1] = targets.size;
    }
    result.graph = (digraph){count, starts, targets.at};
    result.components = components_find(arena, result.graph);
    result.categories = ARENA_ARRAY(arena, uint8_t, count);
    return result;
}

uint64_t class_choices(const classes *classes, uint32_t index)
{
    const sort *sort = classes->roots[index]->sort;
    if (classes->categories[index] == ANY_TREE)
        return sort_size(sort);
    return classes->categories[index] == FINITE_TREE ? sort->facts.finite_count
                                                     : sort->facts.infinite_count;
}
