/* Making the trees that numbers stand for: default, nth and fresh values. */
#include "model/array.h"
#include "model/numbering.h"
#include "model/pool.h"
#include "term/literal.h"

enum { MOST_DIGITS = 64 };

/* A numbered tree. While it has no value it is a node of the system of some round. */
typedef struct {
    tree_number number;
    value *value;
    uint32_t round, node;
} numbered_tree;

/* The trees of one sort and kind. */
typedef struct {
    map trees;           /* by index */
    uint64_t next_fresh; /* all before it are in the pool */
} series;

typedef struct enumerator {
    numbering numbering;
    map series; /* by sort and kind */
    uint32_t round;
    VECTOR(numbered_tree *) trees; /* of this round, by node */
    VECTOR(value_node) nodes;
    index_vector fields;
} enumerator;

static series *series_of(value_pool *pool, const sort *sort, tree_kind kind)
{
    if (!pool->enumerator) {
        pool->enumerator = ARENA_NEW(pool->arena, enumerator);
        pool->enumerator->numbering.arena = pool->arena;
    }
    series *found = map_get(&pool->enumerator->series, map_pair(sort->id, kind));
    if (!found) {
        found = ARENA_NEW(pool->arena, series);
        map_put(pool->arena, &pool->enumerator->series, map_pair(sort->id, kind), found);
    }
    return found;
}

static numbered_tree *tree_of(value_pool *pool, tree_number number)
{
    series *siblings = series_of(pool, number.sort, number.kind);
    numbered_tree *tree = map_get(&siblings->trees, number.index);
    if (!tree) {
        tree = ARENA_NEW(pool->arena, numbered_tree);
        tree->number = number;
        if (!sort_has_constructors(number.sort) && number.sort->kind != SORT_ARRAY)
            tree->value =
                value_literal(pool, term_nth_literal(pool->store, number.sort, number.index));
        map_put(pool->arena, &siblings->trees, number.index, tree);
    }
    return tree;
}

static uint32_t node_of(value_pool *pool, numbered_tree *tree)
{
    enumerator *state = pool->enumerator;
    if (tree->round != state->round) {
        tree->round = state->round;
        tree->node = state->trees.size;
        VECTOR_PUSH(pool->arena, state->trees, tree);
    }
    return tree->node;
}

/* The digits of the number, in the base of the element sort's size, are the elements at the first
 * indices. Where there are many elements, the constant arrays are enough. */
static value *numbered_array(value_pool *pool, tree_number number)
{
    budget_descend(pool->arena->budget);
    sort *element = number.sort->element;
    uint64_t base = sort_size(element);
    if (number.kind == TREES_DEFAULT)
        return value_array(pool, number.sort, value_default(pool, element), NULL, 0);
    if (base == SORT_MANY)
        return value_array(pool, number.sort, value_nth_of_any(pool, element, number.index), NULL,
                           0);
    array_cell cells[MOST_DIGITS];
    uint32_t count = 0;
    for (uint64_t rest = number.index; rest > 0 && base > 1; rest /= base, count++) {
        cells[count].index = value_nth_of_any(pool, number.sort->index, count);
        cells[count].element = value_nth_of_any(pool, element, rest % base);
    }
    return value_array(pool, number.sort, value_nth_of_any(pool, element, 0), cells, count);
}

/* Makes the arrays among this round's trees. That takes rounds of their own, which end this one. */
static void make_arrays(value_pool *pool)
{
    arena *scratch = arena_open(pool->arena->budget);
    uint32_t count = pool->enumerator->trees.size;
    numbered_tree **trees =
        arena_copy(scratch, pool->enumerator->trees.at, count * sizeof(numbered_tree *));
    for (uint32_t i = 0; i < count; i++)
        if (!trees[i]->value && trees[i]->number.sort->kind == SORT_ARRAY)
            trees[i]->value = numbered_array(pool, trees[i]->number);
    arena_close(scratch);
}

/* Starts a round with the system of equations for a tree. False if it lacks an array. */
static bool gather_system(value_pool *pool, numbered_tree *root)
{
    enumerator *state = pool->enumerator;
    bool is_complete = true;
    state->round++;
    state->trees.size = state->nodes.size = state->fields.size = 0;
    for (uint32_t i = node_of(pool, root); i < state->trees.size; i++) {
        budget_tick(pool->arena->budget, 5);
        value_node node = {.value = state->trees.at[i]->value};
        if (!node.value && state->trees.at[i]->number.sort->kind == SORT_ARRAY) {
            is_complete = false;
        } else if (!node.value) {
            node.constructor = number_split(&state->numbering, state->trees.at[i]->number);
            VECTOR_EACH (field, state->numbering.fields)
                VECTOR_PUSH(pool->arena, state->fields, node_of(pool, tree_of(pool, *field)));
        }
        VECTOR_PUSH(pool->arena, state->nodes, node);
    }
    return is_complete;
}

static value *numbered_value(value_pool *pool, tree_number number)
{
    numbered_tree *root = tree_of(pool, number);
    if (root->value)
        return root->value;
    while (!gather_system(pool, root))
        make_arrays(pool);
    enumerator *state = pool->enumerator;
    uint32_t used = 0;
    VECTOR_EACH (node, state->nodes) {
        if (!node->value && node->constructor->arity > 0) {
            node->fields = state->fields.at + used;
            used += node->constructor->arity;
        }
    }
    values_solve(pool, state->nodes.at, state->nodes.size);
    for (uint32_t i = 0; i < state->trees.size; i++)
        state->trees.at[i]->value = state->nodes.at[i].value;
    return root->value;
}

value *value_default(value_pool *pool, sort *sort)
{
    if (sort_has_constructors(sort) && sort->facts.default_constructor->arity == 0)
        return value_construct(pool, sort->facts.default_constructor, NULL);
    return numbered_value(pool, (tree_number){sort, TREES_DEFAULT, 0});
}

value *value_nth(value_pool *pool, sort *sort, bool finite, uint64_t index)
{
    return numbered_value(pool, (tree_number){sort, finite ? TREES_FINITE : TREES_INFINITE, index});
}

value *value_nth_of_any(value_pool *pool, sort *sort, uint64_t index)
{
    return numbered_value(pool, number_narrow((tree_number){sort, TREES_ANY, index}));
}

value *value_fresh(value_pool *pool, sort *sort, bool finite)
{
    series *siblings = series_of(pool, sort, finite ? TREES_FINITE : TREES_INFINITE);
    for (;;) {
        budget_tick(pool->arena->budget, 2);
        uint32_t first_new = value_pool_size(pool);
        value *tree = value_nth(pool, sort, finite, siblings->next_fresh++);
        if (tree->id >= first_new)
            return tree;
    }
}
