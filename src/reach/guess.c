/* The measures that are worth trying on a chain: those of the sorts and values in its rules. */
#include "reach/measure.h"

/* Each costs a walk over all rules. Doubling either limit doubles that time for the few chains that
 * have so many constructors or values. */
enum { MOST_OF_SHAPE = 96, MOST_OF_VALUES = 160 };

typedef struct {
    tree_space *space;
    sort_graph *sorts;
    sort_vector seen_sorts;
    map seen; /* the ids of symbols, and the pairs of 1 and a sort's id */
    measure_vector measures;
    uint32_t of_shape, of_values;
} guesser;

static void add_of_shape(guesser *self, measure added)
{
    if (self->of_shape++ < MOST_OF_SHAPE)
        VECTOR_PUSH(self->space->arena, self->measures, added);
}

static void add_for_constructor(guesser *self, const symbol *constructor)
{
    arena *arena = self->space->arena;
    sort *range = constructor->range;
    if (!map_add(arena, &self->seen, constructor->id))
        return;
    if (map_add(arena, &self->seen, map_pair(1, range->id))) {
        add_of_shape(self, (measure){.kind = MEASURE_NODES, .sort = range});
        VECTOR_PUSH(arena, self->seen_sorts, range);
        VECTOR_EACH (other, self->seen_sorts)
            add_of_shape(self,
                         (measure){.kind = MEASURE_INNER_NODES, .sort = range, .other = *other});
    }
    add_of_shape(self,
                 (measure){.kind = MEASURE_CONSTRUCTOR, .sort = range, .symbol = constructor});
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (constructor->domain[i] == range)
            add_of_shape(self, (measure){.kind = MEASURE_SPINE,
                                         .sort = range,
                                         .symbol = constructor->selectors[i]});
}

static void survey(guesser *self, partial_tree *tree)
{
    if (tree->stamp == self->space->stamp)
        return;
    tree->stamp = self->space->stamp;
    budget_descend(self->space->store->budget);
    const sort *sort = partial_sort(tree);
    if (!sort_is_deep(self->sorts, sort)) {
        if (tree->is_value && self->of_values++ < MOST_OF_VALUES)
            VECTOR_PUSH(self->space->arena, self->measures,
                        (measure){.kind = MEASURE_VALUE, .sort = sort, .value = tree});
    } else if (tree->kind == PARTIAL_CONSTRUCT) {
        add_for_constructor(self, tree->constructor);
        for (uint32_t i = 0; i < tree->arity; i++)
            survey(self, tree->args[i]);
    }
}

measure_vector measures_guess(tree_space *space, sort_graph *sorts, const stage_rules *stages,
                              uint32_t length)
{
    guesser self = {.space = space, .sorts = sorts};
    space->stamp++;
    for (uint32_t stage = 0; stage < length; stage++)
        VECTOR_EACH (rule, stages[stage].rules)
            for (uint32_t i = 0; i < (*rule)->width; i++)
                if (sort_is_deep(sorts, partial_sort((*rule)->parts[i])))
                    survey(&self, (*rule)->parts[i]);
    if (self.seen_sorts.size > 2)
        VECTOR_PUSH(space->arena, self.measures, (measure){.kind = MEASURE_INNER_NODES});
    return self.measures;
}
