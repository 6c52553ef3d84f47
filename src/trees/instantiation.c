#include "trees/instantiation.h"

#include "term/analysis.h"

/* How many of so many finite and infinite trees the hole may take without meeting a demand to be
 * finite. */
static uint64_t room(const workspace *space, const demanded_hole *hole, uint64_t finite_count,
                     uint64_t infinite_count)
{
    if (node_of(space, hole->node)->finite)
        return finite_count;
    return hole->counts[DEMAND_FINITE] ? infinite_count : count_add(finite_count, infinite_count);
}

static uint64_t room_in_sort(const workspace *space, const demanded_hole *hole)
{
    const sort_facts *facts = &node_of(space, hole->node)->sort->facts;
    return room(space, hole, facts->finite_count, facts->infinite_count);
}

bool hole_can_escape(const workspace *space, const demanded_hole *hole)
{
    return !hole->counts[DEMAND_SHAPE] && room_in_sort(space, hole) > hole->counts[DEMAND_VALUE];
}

/* A constructor that no demand for a shape names, with more trees than the other demands take. */
static symbol *spare_constructor(const demand_table *table, const demanded_hole *hole)
{
    const workspace *space = table->space;
    const sort *sort = node_of(space, hole->node)->sort;
    if (!sort_has_constructors(sort))
        return NULL;
    budget_tick(space->budget, (uint64_t)sort->constructor_count + demands_on(hole));
    uint64_t *taken = ARENA_ARRAY(space->scratch, uint64_t, sort->constructor_count);
    uint64_t taken_from_any = 0;
    for (uint32_t i = hole->first; i != NO_DEMAND; i = table->demands.at[i].next) {
        const demand *made = &table->demands.at[i];
        if (table->betas.at[made->beta].dropped || made->kind == DEMAND_FINITE)
            continue;
        uint64_t *count = made->constructor ? &taken[made->constructor->index] : &taken_from_any;
        *count = count_add(*count, made->kind == DEMAND_SHAPE ? SORT_MANY : 1);
    }
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        symbol *constructor = sort->constructors[i];
        if (room(space, hole, constructor_finite_count(constructor),
                 constructor_infinite_count(constructor)) > count_add(taken[i], taken_from_any))
            return constructor;
    }
    return NULL;
}

static instantiation split_on_generators(const workspace *space, const demanded_hole *hole)
{
    return (instantiation){.kind = SPLIT_GENERATORS,
                           .hole = hole->node,
                           .case_count = node_of(space, hole->node)->sort->constructor_count};
}

static instantiation split_on_values(const workspace *space, const demanded_hole *hole)
{
    instantiation split = {
        .kind = SPLIT_VALUES, .hole = hole->node, .case_count = room_in_sort(space, hole)};
    if (split.case_count == SORT_MANY) {
        split.kind = SPLIT_NONE;
    } else if (hole->counts[DEMAND_FINITE]) {
        split.kind = SPLIT_FINITENESS;
        split.case_count++;
    }
    return split;
}

static instantiation needed_split(const demand_table *table, const demanded_hole *hole)
{
    symbol *spare = spare_constructor(table, hole);
    if (spare)
        return (instantiation){SPLIT_SPARE, hole->node, 1, spare};
    return hole->counts[DEMAND_SHAPE] ? split_on_generators(table->space, hole)
                                      : split_on_values(table->space, hole);
}

/* A recursive equation is never split on its generators: the split would reproduce it. */
static instantiation defined_split(const demand_table *table, const demanded_hole *hole)
{
    for (uint32_t i = hole->first; i != NO_DEMAND; i = table->demands.at[i].next)
        if (table->demands.at[i].is_generator_equation)
            return split_on_generators(table->space, hole);
    return split_on_values(table->space, hole);
}

static instantiation best_split(const demand_table *table,
                                instantiation (*split_of)(const demand_table *,
                                                          const demanded_hole *))
{
    instantiation best = {.kind = SPLIT_NONE, .case_count = UINT64_MAX};
    uint32_t most_demands = 0;
    VECTOR_EACH (hole, table->holes) {
        if (demands_on(hole) == 0)
            continue;
        instantiation split = split_of(table, hole);
        if (split.kind != SPLIT_NONE &&
            (split.case_count < best.case_count ||
             (split.case_count == best.case_count && demands_on(hole) > most_demands))) {
            best = split;
            most_demands = demands_on(hole);
        }
    }
    return best;
}

instantiation find_instantiation(const demand_table *table)
{
    return best_split(table, needed_split);
}

instantiation find_instantiation_by_definition(const demand_table *table)
{
    return best_split(table, defined_split);
}

static bool take_value(workspace *space, tree hole, bool finite, uint64_t index)
{
    value *chosen = value_nth(space->pool, node_of(space, hole)->sort, finite, index);
    return workspace_equate(space, hole, tree_of_value(space, chosen));
}

static bool add_case(workspace *space, const instantiation *split, uint64_t index)
{
    const sort *sort = node_of(space, split->hole)->sort;
    uint64_t finite_count = sort->facts.finite_count;
    switch (split->kind) {
    case SPLIT_GENERATORS:
        return workspace_construct(space, split->hole, sort->constructors[index]);
    case SPLIT_VALUES:
        return index < finite_count ? take_value(space, split->hole, true, index)
                                    : take_value(space, split->hole, false, index - finite_count);
    case SPLIT_FINITENESS:
        if (index > 0)
            return take_value(space, split->hole, false, index - 1);
        workspace_require_finite(space, split->hole);
        return true;
    default:
        return workspace_construct(space, split->hole, split->spare);
    }
}

bool instantiate(workspace *space, const instantiation *split, uint64_t index)
{
    budget_tick(space->budget, 4);
    return add_case(space, split, index) && solve_basic(space);
}
