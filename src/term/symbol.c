#include "term/symbol.h"

#include "term/intern.h"

static symbol *new_symbol(store *store, symbol_kind kind, const char *name, uint32_t arity,
                          sort *const *domain, sort *range)
{
    symbol *fresh = arena_allocate(&store->objects, sizeof *fresh);
    *fresh = (symbol){
        .id = store->symbols.size,
        .kind = kind,
        .name = arena_string(&store->objects, name, strlen(name)),
        .arity = arity,
        .domain = arena_copy(&store->objects, domain, arity * sizeof(sort *)),
        .range = range,
    };
    VECTOR_PUSH(&store->indices, store->symbols, fresh);
    return fresh;
}

symbol *symbol_constructor(store *store, sort *range, uint32_t index, const char *name,
                           uint32_t arity, sort *const *fields, const char *const *selector_names)
{
    symbol *constructor = new_symbol(store, SYMBOL_CONSTRUCTOR, name, arity, fields, range);
    constructor->index = index;
    constructor->selectors = arena_allocate(&store->objects, arity * sizeof(symbol *));
    for (uint32_t i = 0; i < arity; i++) {
        symbol *selector =
            new_symbol(store, SYMBOL_SELECTOR, selector_names[i], 1, &range, fields[i]);
        selector->index = i;
        selector->constructor = constructor;
        constructor->selectors[i] = selector;
    }
    range->constructors[index] = constructor;
    return constructor;
}

symbol *symbol_function(store *store, const char *name, uint32_t arity, sort *const *domain,
                        sort *range)
{
    return new_symbol(store, SYMBOL_FUNCTION, name, arity, domain, range);
}

uint32_t operator_hash(const symbol *operation)
{
    uint32_t hash = hash_mix(operation->operation,
                             (uint64_t)operation->indices[0] << 32 | operation->indices[1]);
    for (uint32_t i = 0; i < operation->arity; i++)
        hash = hash_mix(hash, operation->domain[i]->id);
    return hash;
}

static bool same_operator(const void *item, const void *key)
{
    const symbol *known = item;
    const symbol *wanted = key;
    return known->operation == wanted->operation && known->arity == wanted->arity &&
           known->range == wanted->range &&
           memcmp(known->indices, wanted->indices, sizeof known->indices) == 0 &&
           memcmp(known->domain, wanted->domain, known->arity * sizeof(sort *)) == 0;
}

static const char *operator_name(operator_kind operation)
{
#define OPERATOR_NAME(kind, name) name,
    static const char names[][16] = {OPERATORS(OPERATOR_NAME)};
#undef OPERATOR_NAME
    return names[operation];
}

symbol *symbol_operator(store *store, operator_kind operation, const uint32_t indices[2],
                        uint32_t arity, sort *const *domain, sort *range)
{
    symbol key = {
        .operation = operation, .arity = arity, .domain = (sort **)domain, .range = range};
    if (indices)
        memcpy(key.indices, indices, sizeof key.indices);
    uint32_t hash = operator_hash(&key);
    symbol *found = table_find(&store->operators, hash, same_operator, &key);
    if (found)
        return found;
    table_reserve(&store->indices, &store->operators);
    found = new_symbol(store, SYMBOL_OPERATOR, operator_name(operation), arity, domain, range);
    found->operation = operation;
    memcpy(found->indices, key.indices, sizeof key.indices);
    table_insert(&store->indices, &store->operators, hash, found);
    return found;
}
