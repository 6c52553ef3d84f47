#include "trees/ground_index.h"

#include "trees/minimise.h"

#include <stdlib.h>

static const basic *negated_basic(const formula_table *formulas, formula part)
{
    return formula_is_negated(part) ? formula_basic(formulas, part) : NULL;
}

static tree most_often_ground(const formula_table *formulas, const conjunction *all)
{
    workspace *space = formulas->space;
    tree best = NO_TREE;
    uint32_t most = LEAST_PARTS_TO_INDEX / 2;
    workspace_new_stamp(space);
    for (uint32_t i = 0; i < all->count; i++) {
        const basic *beta = negated_basic(formulas, all->parts[i]);
        for (uint32_t root = 0; beta && root < beta->root_count; root++) {
            if (!tree_is_ground(basic_root(beta, root)))
                continue;
            tree_node *node = node_of(space, basic_variable(beta, root));
            node->note = node->stamp == space->stamp ? node->note + 1 : 1;
            node->stamp = space->stamp;
            if (node->note > most) {
                most = node->note;
                best = basic_variable(beta, root);
            }
        }
    }
    return best;
}

static tree key_of(const formula_table *formulas, formula part, tree variable)
{
    const basic *beta = negated_basic(formulas, part);
    for (uint32_t root = 0; beta && root < beta->root_count; root++)
        if (basic_variable(beta, root) == variable && tree_is_ground(basic_root(beta, root)))
            return basic_root(beta, root);
    return NO_TREE;
}

typedef struct {
    tree key;
    formula part;
} keyed_part;

static int compare_keyed(const void *left, const void *right)
{
    const keyed_part *first = left;
    const keyed_part *second = right;
    uint64_t one = map_pair(first->key, first->part);
    uint64_t other = map_pair(second->key, second->part);
    return (one > other) - (one < other);
}

ground_index *ground_index_new(formula_table *formulas, const conjunction *all)
{
    workspace *space = formulas->space;
    budget_tick(space->budget, (uint64_t)8 * all->count);
    ground_index *index = ARENA_NEW(space->arena, ground_index);
    index->variable = most_often_ground(formulas, all);
    arena_mark mark = arena_save(space->scratch);
    keyed_part *keyed = ARENA_ARRAY(space->scratch, keyed_part, all->count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        tree key = key_of(formulas, all->parts[i], index->variable);
        if (key == NO_TREE)
            VECTOR_PUSH(space->arena, index->others, all->parts[i]);
        else
            keyed[count++] = (keyed_part){key, all->parts[i]};
    }
    qsort(keyed, count, sizeof *keyed, compare_keyed);
    VECTOR_RESERVE(space->arena, index->indexed, count);
    VECTOR_RESERVE(space->arena, index->keys, count);
    for (uint32_t i = 0; i < count; i++) {
        VECTOR_PUSH(space->arena, index->indexed, keyed[i].part);
        VECTOR_PUSH(space->arena, index->keys, keyed[i].key);
    }
    arena_restore(space->scratch, mark);
    return index;
}

tree ground_index_key(const ground_index *index, workspace *space)
{
    tree root = index->indexed.size > 0 ? workspace_fold(space, index->variable) : NO_TREE;
    return tree_is_ground(root) ? root : NO_TREE;
}

formula_span ground_index_candidates(const ground_index *index, tree key)
{
    if (key == NO_TREE)
        return (formula_span){index->indexed.at, index->indexed.size};
    uint32_t first = 0;
    for (uint32_t end = index->keys.size; first < end;) {
        uint32_t middle = first + (end - first) / 2;
        if (index->keys.at[middle] < key)
            first = middle + 1;
        else
            end = middle;
    }
    formula_span group = {index->indexed.at + first, 0};
    while (first + group.size < index->keys.size && index->keys.at[first + group.size] == key)
        group.size++;
    return group;
}
