/* Keys have 32 bits, which bounds each recursion here. */
#include "model/trie.h"

#include "model/pool.h"

static bool is_same_node(const void *item, const void *key)
{
    const trie *left = item;
    const trie *right = key;
    if (left->size != right->size)
        return false;
    if (left->size == 1)
        return left->cell.index == right->cell.index && left->cell.element == right->cell.element;
    return left->halves[0] == right->halves[0] && left->halves[1] == right->halves[1];
}

static const trie *intern(value_pool *pool, trie wanted)
{
    budget_tick(pool->arena->budget, 4);
    trie *node = table_find(&pool->tries, wanted.hash, is_same_node, &wanted);
    if (!node) {
        node = arena_copy(pool->arena, &wanted, sizeof wanted);
        table_insert(pool->arena, &pool->tries, wanted.hash, node);
    }
    return node;
}

static uint32_t larger(uint32_t left, uint32_t right)
{
    return left > right ? left : right;
}

static const trie *leaf(value_pool *pool, array_cell cell)
{
    return intern(pool, (trie){.hash = hash_mix(0, map_pair(cell.index->id, cell.element->id)),
                               .size = 1,
                               .height = larger(cell.index->height, cell.element->height),
                               .path = cell.index->id,
                               .cell = cell});
}

static uint32_t highest_bit(uint32_t word)
{
    return UINT32_C(0x80000000) >> __builtin_clz(word);
}

/* Of two tries whose ranges of keys are disjoint, in either order. */
static const trie *join(value_pool *pool, const trie *one, const trie *other)
{
    if (!one || !other)
        return one ? one : other;
    const trie *low = one->path < other->path ? one : other;
    const trie *high = low == one ? other : one;
    uint32_t bit = highest_bit(low->path ^ high->path);
    return intern(pool, (trie){.hash = hash_mix(1, map_pair(low->hash, high->hash)),
                               .size = low->size + high->size,
                               .height = larger(low->height, high->height),
                               .path = high->path & ~(bit - 1),
                               .halves = {low, high}});
}

static bool is_branch_for(const trie *node, uint32_t key)
{
    return node && node->size > 1 && (key ^ node->path) / 2 < (node->path & -node->path);
}

value *trie_get(const trie *cells, const value *index)
{
    while (cells && cells->size > 1)
        cells = cells->halves[index->id >= cells->path];
    return cells && cells->cell.index == index ? cells->cell.element : NULL;
}

/* Puts a leaf, or NULL, in the place of the key. */
static const trie *replace(value_pool *pool, const trie *node, uint32_t key, const trie *fresh)
{
    if (!is_branch_for(node, key))
        return trie_size(node) == 1 && node->path == key ? fresh : join(pool, node, fresh);
    bool side = key >= node->path;
    return join(pool, node->halves[!side], replace(pool, node->halves[side], key, fresh));
}

const trie *trie_put(value_pool *pool, const trie *cells, array_cell cell)
{
    return replace(pool, cells, cell.index->id, leaf(pool, cell));
}

const trie *trie_remove(value_pool *pool, const trie *cells, const value *index)
{
    return replace(pool, cells, index->id, NULL);
}

const trie *trie_of_sorted(value_pool *pool, const array_cell *cells, uint32_t count)
{
    if (count < 2)
        return count ? leaf(pool, cells[0]) : NULL;
    uint32_t bit = highest_bit(cells[0].index->id ^ cells[count - 1].index->id);
    uint32_t low_count = 1;
    while (!(cells[low_count].index->id & bit))
        low_count++;
    const trie *low = trie_of_sorted(pool, cells, low_count);
    return join(pool, low, trie_of_sorted(pool, cells + low_count, count - low_count));
}

void trie_list(arena *arena, const trie *cells, cell_vector *list)
{
    budget_tick(arena->budget, 1);
    if (trie_size(cells) == 1)
        VECTOR_PUSH(arena, *list, cells->cell);
    for (uint32_t side = 0; trie_size(cells) > 1 && side < 2; side++)
        trie_list(arena, cells->halves[side], list);
}
