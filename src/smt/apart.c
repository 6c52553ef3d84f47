/* Which classes need values of their own: those that a difference or a function tells apart, and
 * their parts. Giving all classes different values would make n free naturals as long as n. */
#include "smt/state.h"

typedef struct {
    arena *arena;
    const classes *classes;
    bool *is_apart;
    node_vector pending;
} marking;

static void mark(marking *marking, node *member)
{
    bool *is_apart = &marking->is_apart[class_of(marking->classes, member)];
    if (!*is_apart && member->root->generator)
        VECTOR_PUSH(marking->arena, marking->pending, member->root->generator);
    *is_apart = true;
}

static void mark_difference(marking *marking, node *const sides[2])
{
    if (generators_clash(sides[0]->root->generator, sides[1]->root->generator))
        return;
    mark(marking, sides[0]);
    mark(marking, sides[1]);
}

static void mark_arguments(marking *marking, const node *parent)
{
    for (uint32_t i = 0; i < parent->arity; i++)
        mark(marking, parent->args[i]);
}

bool *classes_kept_apart(arena *arena, const search *search)
{
    const egraph *graph = &search->graph;
    const classes *classes = &search->classes;
    marking marking = {arena, classes, ARENA_ARRAY(arena, bool, classes->graph.size), {0}};
    VECTOR_EACH (each, graph->atoms)
        if (*each && sat_value(search->sat, (*each)->literal) < 0)
            mark_difference(&marking, (*each)->sides);
    VECTOR_EACH (each, graph->differences)
        mark_difference(&marking, each->sides);
    VECTOR_EACH (each, graph->nodes)
        if (is_open_point(*each))
            mark_arguments(&marking, *each);
    while (marking.pending.size > 0)
        mark_arguments(&marking, VECTOR_POP(marking.pending));
    return marking.is_apart;
}
