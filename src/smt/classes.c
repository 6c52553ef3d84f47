#include "smt/state.h"

void smt_append_parts(smt *core, const enode *root, enode_vector *parts)
{
    const theory_slot *owner = &core->theories[root->sort_owner];
    if (sort_size(root->sort) == 1)
        return;
    if (root->generator)
        for (uint32_t i = 0; i < root->generator->arity; i++)
            VECTOR_PUSH(&core->check_memory, *parts, root->generator->args[i]);
    else if (root->attached && owner->table->parts)
        owner->table->parts(owner->self, smt_attached(core, root), &core->check_memory, parts);
}

static void draw_edges(smt *core, classes *classes, bool with_parts)
{
    uint32_t count = classes->graph.size;
    arena *arena = &core->check_memory;
    uint32_t *starts = ARENA_ARRAY(arena, uint32_t, count + 1);
    index_vector targets = {0};
    enode_vector parts = {0};
    for (uint32_t index = 0; index < count; index++) {
        parts.size = 0;
        if (with_parts || classes->roots[index]->generator)
            smt_append_parts(core, classes->roots[index], &parts);
        VECTOR_EACH (part, parts)
            VECTOR_PUSH(arena, targets, class_of(classes, *part));
        starts[index + 1] = targets.size;
    }
    classes->graph = (digraph){count, starts, targets.at};
    classes->components = components_find(arena, classes->graph);
}

arena *smt_check_arena(smt *core)
{
    return &core->check_memory;
}

classes *smt_classes(smt *core)
{
    classes *result = &core->classes;
    if (result->roots)
        return result;
    arena *arena = &core->check_memory;
    const enode_vector *nodes = &core->graph.nodes;
    result->roots = arena_allocate(arena, nodes->size * sizeof(enode *));
    result->by_node = arena_allocate(arena, nodes->size * sizeof(uint32_t));
    result->node_count = nodes->size;
    uint32_t count = 0;
    VECTOR_EACH (each, *nodes) {
        if ((*each)->root == *each) {
            result->by_node[(*each)->id] = count;
            result->roots[count++] = *each;
        }
    }
    result->graph = (digraph){.size = count};
    result->categories = ARENA_ARRAY(arena, uint8_t, count);
    return result;
}

classes *smt_class_graph(smt *core)
{
    classes *result = smt_classes(core);
    if (!result->graph.starts)
        draw_edges(core, result, false);
    return result;
}

classes classes_with_parts(smt *core)
{
    bool has_parts = false;
    THEORIES_EACH (each, core)
        has_parts |= each->table->parts != NULL;
    if (!has_parts)
        return *smt_class_graph(core);
    classes result = *smt_classes(core);
    draw_edges(core, &result, true);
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
