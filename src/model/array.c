#include "model/array.h"

#include "model/pool.h"
#include "model/trie.h"
#include "term/walk.h"

#include <stdlib.h>

typedef struct {
    sort *sort;
    value *background;
    const trie *cells;
    uint32_t most_repeats; /* no element is in more cells than this */
} contents;

/* The contents lie where a constructor's fields would. */
static const contents *contents_of(const value *array)
{
    return (const contents *)(array + 1);
}

static bool has_contents(const void *item, const void *key)
{
    const contents *left = contents_of(item);
    const contents *right = key;
    return left->sort == right->sort && left->background == right->background &&
           left->cells == right->cells;
}

static value *intern(value_pool *pool, contents wanted)
{
    uint32_t hash = hash_mix(wanted.cells ? wanted.cells->hash : 0,
                             map_pair(wanted.sort->id, wanted.background->id));
    value *array = table_find(&pool->arrays, hash, has_contents, &wanted);
    if (array)
        return array;
    uint32_t below = wanted.background->height;
    if (wanted.cells && wanted.cells->height > below)
        below = wanted.cells->height;
    array = arena_allocate(pool->arena, sizeof *array + sizeof wanted);
    *array =
        (value){.id = pool->values.size, .height = below + 1, .finite = true, .sort = wanted.sort};
    memcpy(array + 1, &wanted, sizeof wanted);
    table_reserve(pool->arena, &pool->arrays);
    VECTOR_PUSH(pool->arena, pool->values, array);
    table_insert(pool->arena, &pool->arrays, hash, array);
    return array;
}

static value *element_at(const contents *array, const value *index)
{
    value *element = trie_get(array->cells, index);
    return element ? element : array->background;
}

typedef struct {
    array_cell cell;
    uint32_t turn;
} timed_write;

static int by_index_then_turn(const void *first, const void *second)
{
    const timed_write *left = first;
    const timed_write *right = second;
    if (left->cell.index != right->cell.index)
        return left->cell.index->id < right->cell.index->id ? -1 : 1;
    return left->turn < right->turn ? -1 : 1;
}

static contents after_writes(value_pool *pool, sort *sort, value *background,
                             const array_cell *cells, uint32_t count)
{
    if (count == 0)
        return (contents){sort, background, NULL, 0};
    arena *scratch = arena_open(pool->arena->budget);
    budget_tick(scratch->budget, 8 * (uint64_t)count);
    timed_write *writes = ARENA_ARRAY(scratch, timed_write, count);
    for (uint32_t i = 0; i < count; i++)
        writes[i] = (timed_write){cells[i], i};
    qsort(writes, count, sizeof *writes, by_index_then_turn);
    cell_vector kept = {0};
    for (uint32_t i = 0; i < count; i++) {
        bool is_last = i + 1 == count || writes[i + 1].cell.index != writes[i].cell.index;
        if (is_last && writes[i].cell.element != background)
            VECTOR_PUSH(scratch, kept, writes[i].cell);
    }
    contents made = {sort, background, trie_of_sorted(pool, kept.at, kept.size), kept.size};
    arena_close(scratch);
    return made;
}

/* Also makes `most_repeats` exact. */
static value *commonest_element(arena *scratch, contents *array)
{
    cell_vector cells = {0};
    trie_list(scratch, array->cells, &cells);
    value *best = array->background;
    uint64_t best_count = sort_size(array->sort->index) - cells.size;
    map counts = {0};
    array->most_repeats = 0;
    VECTOR_EACH (cell, cells) {
        uint32_t count = (uint32_t)map_get_number(&counts, cell->element->id) + 1;
        map_put_number(scratch, &counts, cell->element->id, count);
        if (count > array->most_repeats)
            array->most_repeats = count;
        if (count > best_count || (count == best_count && cell->element->id < best->id)) {
            best = cell->element;
            best_count = count;
        }
    }
    return best;
}

static value *canonical(value_pool *pool, contents array)
{
    uint64_t indices = sort_size(array.sort->index);
    if (indices - trie_size(array.cells) > array.most_repeats)
        return intern(pool, array);
    arena *scratch = arena_open(pool->arena->budget);
    value *background = commonest_element(scratch, &array);
    if (background != array.background) {
        cell_vector all = {0};
        for (uint64_t i = 0; i < indices; i++) {
            value *index = value_nth_of_any(pool, array.sort->index, i);
            VECTOR_PUSH(scratch, all, (array_cell){index, element_at(&array, index)});
        }
        array = after_writes(pool, array.sort, background, all.at, all.size);
    }
    arena_close(scratch);
    return intern(pool, array);
}

value *value_array(value_pool *pool, sort *sort, value *elsewhere, const array_cell *cells,
                   uint32_t count)
{
    return canonical(pool, after_writes(pool, sort, elsewhere, cells, count));
}

value *value_array_store(value_pool *pool, value *array, value *index, value *element)
{
    contents changed = *contents_of(array);
    if (element_at(&changed, index) == element)
        return array;
    changed.cells = element == changed.background
                        ? trie_remove(pool, changed.cells, index)
                        : trie_put(pool, changed.cells, (array_cell){index, element});
    changed.most_repeats += changed.most_repeats < trie_size(changed.cells);
    return canonical(pool, changed);
}

value *value_array_select(const value *array, const value *index)
{
    return element_at(contents_of(array), index);
}

value *value_array_background(const value *array)
{
    return contents_of(array)->background;
}

static int by_number(const void *left, const void *right)
{
    return mpq_cmp(((const array_cell *)left)->index->literal->number,
                   ((const array_cell *)right)->index->literal->number);
}

cell_vector value_array_cells(arena *arena, const value *array)
{
    cell_vector cells = {0};
    trie_list(arena, contents_of(array)->cells, &cells);
    if (cells.size > 1 && cells.at[0].index->literal)
        qsort(cells.at, cells.size, sizeof *cells.at, by_number);
    return cells;
}

static value *differing_index(value_pool *pool, const value *left, const value *right)
{
    arena *scratch = arena_open(pool->arena->budget);
    cell_vector cells = {0};
    trie_list(scratch, contents_of(left)->cells, &cells);
    trie_list(scratch, contents_of(right)->cells, &cells);
    value *index = NULL;
    for (uint64_t i = 0; !index; i++) {
        budget_tick(scratch->budget, 4);
        index = i < cells.size ? cells.at[i].index
                               : value_nth_of_any(pool, left->sort->index, i - cells.size);
        if (left != right && value_array_select(left, index) == value_array_select(right, index))
            index = NULL;
    }
    arena_close(scratch);
    return index;
}

value *value_array_apply(value_pool *pool, const symbol *operation, value *const *args)
{
    switch (operation->operation) {
    case OPERATOR_ARRAY_SELECT:
        return value_array_select(args[0], args[1]);
    case OPERATOR_ARRAY_STORE:
        return value_array_store(pool, args[0], args[1], args[2]);
    case OPERATOR_ARRAY_CONST:
        return value_array(pool, operation->range, args[0], NULL, 0);
    default:
        return differing_index(pool, args[0], args[1]);
    }
}

static term *spell_literal(rewriter *speller, term *part)
{
    if (part->kind != TERM_LITERAL || part->sort->kind != SORT_ARRAY)
        return part;
    return value_term(speller->data, value_literal(speller->data, part));
}

term *spell_array_literals(store *store, term *root)
{
    arena *scratch = arena_open(store->budget);
    rewriter speller = {.store = store,
                        .arena = scratch,
                        .flags = TERM_HAS_ARRAY,
                        .rule = spell_literal,
                        .data = value_pool_new(scratch, store)};
    term *spelt = term_rewrite(&speller, root);
    arena_close(scratch);
    return spelt;
}
