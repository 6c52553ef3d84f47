/* From classes to a model, in which shared classes have different values.
 *
 * Leaves get their values one at a time, and after each, every class that has become determined
 * gets its own. Leaves with few choices go first, inner sorts before outer ones, and avoid the
 * values in use. The others take a value that is no subtree of anything so far. A class with a
 * theory variable is determined once its parts are.
 */
#include "smt/state.h"

#include <stdlib.h>

typedef struct {
    uint64_t rank;
    uint32_t index;
} leaf;

typedef struct {
    smt *core;
    arena *arena;
    const classes *classes;
    value_pool *pool;
    value **values;
    const bool *is_apart; /* NULL if all are */
    uint32_t *place_in_cycle;
    map used;    /* ids of values */
    map cursors; /* by sort and category: the first value that may be unused */
} valuation;

static int by_rank(const void *left, const void *right)
{
    uint64_t first = ((const leaf *)left)->rank;
    uint64_t second = ((const leaf *)right)->rank;
    return (first > second) - (first < second);
}

/* A count of many finite and infinite trees together may still be few of each. */
static bool has_many(const classes *classes, uint32_t index, bool finite)
{
    const sort_facts *facts = &classes->roots[index]->sort->facts;
    return classes->categories[index] != (finite ? INFINITE_TREE : FINITE_TREE) &&
           (finite ? facts->finite_count : facts->infinite_count) == SORT_MANY;
}

static bool has_few(const classes *classes, uint32_t index)
{
    return !has_many(classes, index, true) && !has_many(classes, index, false);
}

static value *unused_value(valuation *valuation, sort *sort, bool finite)
{
    uint64_t key = map_pair(sort->id, finite);
    uint64_t count = finite ? sort->facts.finite_count : sort->facts.infinite_count;
    for (uint64_t next = map_get_number(&valuation->cursors, key); next < count; next++) {
        value *candidate = value_nth(valuation->pool, sort, finite, next);
        map_put_number(valuation->arena, &valuation->cursors, key, next + 1);
        if (!map_has(&valuation->used, candidate->id))
            return candidate;
    }
    return NULL;
}

static value *choose_value(valuation *valuation, uint32_t index)
{
    const classes *classes = valuation->classes;
    sort *sort = classes->roots[index]->sort;
    if (!has_few(classes, index))
        return value_fresh(valuation->pool, sort, has_many(classes, index, true));
    value *finite =
        classes->categories[index] == INFINITE_TREE ? NULL : unused_value(valuation, sort, true);
    return finite ? finite : unused_value(valuation, sort, false);
}

static value *simplest_value(valuation *valuation, uint32_t index)
{
    sort *sort = valuation->classes->roots[index]->sort;
    category wanted = valuation->classes->categories[index];
    value *usual = value_default(valuation->pool, sort);
    if (wanted == ANY_TREE || usual->finite == (wanted == FINITE_TREE))
        return usual;
    return value_nth(valuation->pool, sort, wanted == FINITE_TREE, 0);
}

static value *construct(valuation *valuation, const enode *root)
{
    const enode *generator = root->generator;
    if (sort_size(root->sort) == 1)
        return value_default(valuation->pool, root->sort);
    if (!generator) {
        const theory_slot *owner = &valuation->core->theories[root->sort_owner];
        return owner->table->value(owner->self, smt_attached(valuation->core, root),
                                   valuation->pool);
    }
    if (generator->kind == ENODE_LITERAL)
        return value_literal(valuation->pool, generator->literal);
    value **fields = arena_allocate(valuation->arena, generator->arity * sizeof(value *));
    for (uint32_t i = 0; i < generator->arity; i++)
        fields[i] = valuation->values[class_of(valuation->classes, generator->args[i])];
    return value_construct(valuation->pool, generator->symbol, fields);
}

static void solve_cycle(valuation *valuation, const uint32_t *members, uint32_t count)
{
    const classes *classes = valuation->classes;
    for (uint32_t m = 0; m < count; m++)
        SELF_CHECK(classes->roots[members[m]]->generator, "a value is a part of itself");
    VECTOR(value_node) system = {0};
    VECTOR_EXTEND(valuation->arena, system, count);
    for (uint32_t m = 0; m < count; m++)
        valuation->place_in_cycle[members[m]] = m;
    for (uint32_t m = 0; m < count; m++) {
        const enode *generator = classes->roots[members[m]]->generator;
        uint32_t *fields = ARENA_ARRAY(valuation->arena, uint32_t, generator->arity);
        for (uint32_t i = 0; i < generator->arity; i++) {
            uint32_t field = class_of(classes, generator->args[i]);
            bool inside = classes->components.of[field] == classes->components.of[members[0]];
            fields[i] = inside ? valuation->place_in_cycle[field] : system.size;
            if (!inside)
                VECTOR_PUSH(valuation->arena, system,
                            (value_node){.value = valuation->values[field]});
        }
        system.at[m] = (value_node){NULL, generator->symbol, fields};
    }
    values_solve(valuation->pool, system.at, system.size);
    for (uint32_t m = 0; m < count; m++)
        valuation->values[members[m]] = system.at[m].value;
}

/* A stage is a leaf, the first stage aside, and the classes that it is the last leaf of. A fresh
 * cycle may equal a class above it, as true^ω does cons(true, x); then another one is tried. */
static void value_stage(valuation *valuation, const uint32_t *members, uint32_t count)
{
    const classes *classes = valuation->classes;
    for (bool collides = true; collides;) {
        const value *chosen = NULL;
        collides = false;
        for (uint32_t m = 0, end = 1; m < count; m = end++) {
            uint32_t index = members[m];
            while (end < count &&
                   classes->components.of[members[end]] == classes->components.of[index])
                end++;
            if (class_is_leaf(classes, index) && valuation->is_apart && !valuation->is_apart[index])
                valuation->values[index] = simplest_value(valuation, index);
            else if (class_is_leaf(classes, index))
                chosen = valuation->values[index] = choose_value(valuation, index);
            else if (class_is_cyclic(classes, index))
                solve_cycle(valuation, members + m, end - m);
            else
                valuation->values[index] = construct(valuation, classes->roots[index]);
        }
        for (uint32_t m = 1; m < count; m++)
            collides |= valuation->values[members[m]] == chosen;
    }
}

/* Gives each component the number of its last leaf, counted from 1. */
static uint32_t *find_stages(arena *arena, const classes *classes, uint32_t *few_leaves)
{
    VECTOR(leaf) leaves = {0};
    bool is_sorted = true;
    for (uint32_t index = 0; index < classes->graph.size; index++) {
        if (!class_is_leaf(classes, index))
            continue;
        bool few = has_few(classes, index);
        const sort_facts *facts = &classes->roots[index]->sort->facts;
        /* An array need not hold all of its parts, so it is built before any leaf that has one. */
        uint32_t depth =
            few ? facts->component : UINT32_MAX / 2 + (facts->has_array ? facts->component : 0);
        is_sorted &= leaves.size == 0 || VECTOR_LAST(leaves).rank < map_pair(depth, index);
        VECTOR_PUSH(arena, leaves, (leaf){map_pair(depth, index), index});
        *few_leaves += few;
    }
    if (!is_sorted)
        qsort(leaves.at, leaves.size, sizeof(leaf), by_rank);
    const uint32_t *component = classes->components.of;
    uint32_t *stages = ARENA_ARRAY(arena, uint32_t, classes->components.count);
    for (uint32_t i = 0; i < leaves.size; i++)
        stages[component[leaves.at[i].index]] = i + 1;
    for (uint32_t place = 0; place < classes->graph.size; place++) {
        uint32_t index = classes->components.order[place];
        for (uint32_t e = classes->graph.starts[index]; e < classes->graph.starts[index + 1]; e++)
            if (stages[component[index]] < stages[component[classes->graph.targets[e]]])
                stages[component[index]] = stages[component[classes->graph.targets[e]]];
    }
    return stages;
}

static void value_classes(valuation *valuation)
{
    const classes *classes = valuation->classes;
    uint32_t size = classes->graph.size;
    uint32_t few_leaves = 0;
    const uint32_t *stages = find_stages(valuation->arena, classes, &few_leaves);

    /* A counting sort by stage, which keeps fields before the classes that have them. */
    uint32_t *ends = ARENA_ARRAY(valuation->arena, uint32_t, size + 2);
    uint32_t *members = ARENA_ARRAY(valuation->arena, uint32_t, size);
    for (uint32_t index = 0; index < size; index++)
        ends[stages[classes->components.of[index]] + 1]++;
    for (uint32_t stage = 1; stage <= size; stage++)
        ends[stage] += ends[stage - 1];
    for (uint32_t place = 0; place < size; place++) {
        uint32_t index = classes->components.order[place];
        members[ends[stages[classes->components.of[index]]]++] = index;
    }

    for (uint32_t stage = 0, start = 0; start < size; start = ends[stage++]) {
        value_stage(valuation, members + start, ends[stage] - start);
        for (uint32_t m = start; stage < few_leaves && m < ends[stage]; m++)
            map_add(valuation->arena, &valuation->used, valuation->values[members[m]]->id);
    }
}

void search_build_model(search *engine, model *model, value_choice choice)
{
    const classes with_parts = classes_with_parts(engine);
    const classes *classes = &with_parts;
    arena *scratch = &engine->check_memory;
    valuation valuation = {
        .core = engine,
        .arena = scratch,
        .classes = classes,
        .pool = model->values,
        .values = ARENA_ARRAY(scratch, value *, classes->graph.size),
        .is_apart = choice == VALUES_SIMPLE ? smt_shared_classes(engine) : NULL,
        .place_in_cycle = arena_allocate(scratch, classes->graph.size * sizeof(uint32_t)),
    };
    engine->values = valuation.values;
    THEORIES_EACH (each, engine)
        if (each->table->begin_model)
            each->table->begin_model(each->self);
    value_classes(&valuation);
    value_vector args = {0};
    VECTOR_EACH (each, engine->graph.nodes) {
        if (!is_open_point(*each))
            continue;
        args.size = 0;
        for (uint32_t i = 0; i < (*each)->arity; i++)
            VECTOR_PUSH(scratch, args, valuation.values[class_of(classes, (*each)->args[i])]);
        model_set(model, (*each)->symbol, args.at, valuation.values[class_of(classes, *each)]);
    }
}

value *smt_value_of(const smt *core, const enode *node)
{
    return core->values[class_of(&core->classes, node)];
}
