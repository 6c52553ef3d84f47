/* Which classes need values of their own: those that a difference or a function tells apart, and
 * their parts. Giving all classes different values would make n free naturals as long as n, and
 * would have the theories agree on equations that nothing depends on. */
#include "smt/state.h"

typedef struct {
    smt *core;
    const classes *classes;
    enode_vector pending;
} marking;

static void mark(marking *marking, const enode *member)
{
    bool *is_shared = &marking->core->shared[class_of(marking->classes, member)];
    if (!*is_shared)
        smt_append_parts(marking->core, member->root, &marking->pending);
    *is_shared = true;
}

/* A value that the core can compare is checked against the other side alone, as is a witness. */
static void mark_side(marking *marking, const enode *side)
{
    const theory *owner = marking->core->theories[side->sort_owner].table;
    if (!side->root->attached || !(owner->same_value || owner->witnesses_differences))
        mark(marking, side);
}

static void mark_difference(marking *marking, const enode *left, const enode *right)
{
    if (generators_clash(left->root->generator, right->root->generator))
        return;
    mark_side(marking, left);
    mark_side(marking, right);
}

const bool *smt_shared_classes(smt *core)
{
    if (core->shared)
        return core->shared;
    const egraph *graph = &core->graph;
    marking marking = {core, smt_classes(core), {0}};
    core->shared = ARENA_ARRAY(&core->check_memory, bool, marking.classes->graph.size);
    VECTOR_EACH (each, graph->atoms)
        if (*each && sat_value(core->sat, (*each)->literal) < 0)
            mark_difference(&marking, (*each)->sides[0], (*each)->sides[1]);
    VECTOR_EACH (each, graph->differences)
        mark_difference(&marking, each->left, each->right);
    VECTOR_EACH (each, graph->nodes) {
        if ((*each)->is_shared)
            mark(&marking, *each);
        for (uint32_t i = 0; i < (*each)->arity && is_open_point(*each); i++)
            mark(&marking, (*each)->args[i]);
    }
    while (marking.pending.size > 0)
        mark(&marking, VECTOR_POP(marking.pending));
    budget_tick(core->store->budget, (uint64_t)graph->nodes.size + graph->atoms.size);
    return core->shared;
}

void smt_share(smt *core, enode *node)
{
    (void)core;
    node->is_shared = true;
}

void smt_leave_open(smt *core, enode *application)
{
    (void)core;
    application->is_open = true;
}

bool smt_is_shared(const smt *core, const enode *node)
{
    return core->shared && node->root->id < core->classes.node_count &&
           core->shared[class_of(&core->classes, node)];
}
