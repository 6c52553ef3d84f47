/* The pool, and the values that can be made from the bottom up. */
#include "model/pool.h"

#include <assert.h>

typedef struct {
    const symbol *constructor;
    value *const *fields;
} construction;

value_pool *value_pool_new(arena *arena, store *store)
{
    value_pool *pool = ARENA_NEW(arena, value_pool);
    pool->arena = arena;
    pool->store = store;
    return pool;
}

uint32_t value_pool_size(const value_pool *pool)
{
    return pool->values.size;
}

uint32_t application_hash(const symbol *symbol, value *const *args)
{
    uint32_t hash = hash_mix(0, symbol->id);
    for (uint32_t i = 0; i < symbol->arity; i++)
        hash = hash_mix(hash, args[i]->id);
    return hash;
}

bool same_values(value *const *left, value *const *right, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (left[i] != right[i])
            return false;
    return true;
}

static bool is_construction(const void *item, const void *key)
{
    const value *tree = item;
    const construction *wanted = key;
    return tree->constructor == wanted->constructor &&
           same_values(tree->fields, wanted->fields, wanted->constructor->arity);
}

value *pool_allocate(value_pool *pool, symbol *constructor)
{
    value *tree = arena_allocate(pool->arena, sizeof(value) + constructor->arity * sizeof(value *));
    *tree = (value){.sort = constructor->range, .constructor = constructor};
    return tree;
}

static void append(value_pool *pool, value *tree)
{
    tree->id = pool->values.size;
    VECTOR_PUSH(pool->arena, pool->values, tree);
}

/* Indexing lags behind, so that a stop cannot leave half a cycle in the pool. */
static void index_new_values(value_pool *pool)
{
    for (; pool->indexed < pool->values.size; pool->indexed++) {
        value *tree = pool->values.at[pool->indexed];
        if (tree->constructor)
            table_insert(pool->arena, &pool->constructed,
                         application_hash(tree->constructor, tree->fields), tree);
    }
}

value *value_construct(value_pool *pool, symbol *constructor, value *const *fields)
{
    budget_tick(pool->arena->budget, 2);
    index_new_values(pool);
    assert(fields || constructor->arity == 0);
    construction wanted = {constructor, fields};
    uint32_t hash = application_hash(constructor, fields);
    value *tree = table_find(&pool->constructed, hash, is_construction, &wanted);
    if (tree)
        return tree;
    tree = pool_allocate(pool, constructor);
    tree->finite = true;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        tree->fields[i] = fields[i];
        tree->finite = tree->finite && fields[i]->finite;
        if (fields[i]->height >= tree->height)
            tree->height = fields[i]->height + 1;
    }
    append(pool, tree);
    return tree;
}

value *value_boolean(value_pool *pool, bool truth)
{
    if (!pool->booleans[truth])
        pool->booleans[truth] =
            value_construct(pool, pool->store->boolean->constructors[truth], NULL);
    return pool->booleans[truth];
}

value *value_literal(value_pool *pool, term *literal)
{
    if (literal->sort->kind == SORT_BOOL)
        return value_boolean(pool, literal == pool->store->true_term);
    if (literal->sort->kind == SORT_ARRAY) {
        uint64_t index = 0;
        mpz_export(&index, NULL, 1, sizeof index, 0, 0, mpq_numref(literal->number));
        return value_nth(pool, literal->sort, true, index);
    }
    value *leaf = map_get(&pool->literals, literal->id);
    if (leaf)
        return leaf;
    leaf = ARENA_NEW(pool->arena, value);
    *leaf = (value){.finite = true, .sort = literal->sort, .literal = literal};
    VECTOR_RESERVE(pool->arena, pool->values, (size_t)pool->values.size + 1);
    map_put(pool->arena, &pool->literals, literal->id, leaf);
    append(pool, leaf);
    return leaf;
}
