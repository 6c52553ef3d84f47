#include "term/intern.h"

typedef struct {
    term_kind kind;
    const symbol *symbol;
    term *const *args;
    uint32_t arity;
} term_key;

static unsigned application_flags(const symbol *symbol)
{
    if (symbol->kind == SYMBOL_OPERATOR)
        return TERM_HAS_OPERATOR;
    if (symbol->recursive)
        return TERM_HAS_RECURSION | (symbol->arity ? 0 : TERM_HAS_CONSTANT);
    return symbol->arity ? TERM_HAS_FUNCTION : TERM_HAS_CONSTANT;
}

static unsigned own_flags(term_kind kind)
{
    switch (kind) {
    case TERM_LITERAL:
    case TERM_CONSTRUCT:
        return 0;
    case TERM_VARIABLE:
        return TERM_HAS_OTHER | TERM_OPEN;
    case TERM_SELECT:
        return TERM_HAS_OTHER | TERM_HAS_SELECTOR;
    case TERM_FIN:
        return TERM_HAS_OTHER | TERM_HAS_FIN;
    case TERM_EXISTS:
        return TERM_HAS_OTHER | TERM_HAS_QUANTIFIER;
    case TERM_LETREC:
        return TERM_HAS_OTHER | TERM_HAS_LETREC;
    default:
        return TERM_HAS_OTHER;
    }
}

term *term_allocate(store *store, term_kind kind, sort *sort, term *const *args, uint32_t arity)
{
    budget_tick(store->budget, 4 + (uint64_t)arity);
    term *fresh = arena_allocate(&store->objects, sizeof *fresh + arity * sizeof(term *));
    *fresh = (term){.kind = (uint16_t)kind, .arity = arity, .sort = sort};
    unsigned flags = own_flags(kind) | (sort->facts.has_array ? TERM_HAS_ARRAY : 0);
    for (uint32_t i = 0; i < arity; i++) {
        fresh->args[i] = args[i];
        flags |= args[i]->flags;
    }
    fresh->flags = (uint16_t)flags;
    return fresh;
}

void term_unregister_last(store *store)
{
    index_remove(&store->index, VECTOR_POP(store->terms));
}

term *term_register(store *store, term *fresh)
{
    index_reserve(store);
    fresh->id = store->terms.size;
    VECTOR_PUSH(&store->indices, store->terms, fresh);
    index_add(&store->index, fresh);
    return fresh;
}

static bool has_key(const term *candidate, const void *wanted)
{
    const term_key *key = wanted;
    if (candidate->kind != key->kind || candidate->symbol != key->symbol ||
        candidate->arity != key->arity)
        return false;
    for (uint32_t i = 0; i < key->arity; i++)
        if (candidate->args[i] != key->args[i])
            return false;
    return true;
}

term *term_intern(store *store, term_kind kind, sort *sort, symbol *symbol, term *const *args,
                  uint32_t arity)
{
    bool is_constant = symbol && is_kept_by_symbol(kind, arity);
    if (is_constant && symbol->constant)
        return symbol->constant;
    uint32_t hash = hash_mix(kind, symbol ? (uint64_t)symbol->id << 8 : 0);
    for (uint32_t i = 0; i < arity; i++)
        hash = hash_mix(hash, args[i]->id);
    bool is_new = kind == TERM_NOT && args[0] == VECTOR_LAST(store->terms);
    if (kind == TERM_NOT && !is_new && follows_its_argument(store->terms.at[args[0]->id + 1]))
        return store->terms.at[args[0]->id + 1];
    term_key key = {kind, symbol, args, arity};
    term *found = is_new || is_constant ? NULL : index_find(store, hash, has_key, &key);
    if (found)
        return found;
    term *fresh = term_allocate(store, kind, sort, args, arity);
    fresh->hash = hash;
    fresh->symbol = symbol;
    if (kind == TERM_APPLY && symbol)
        fresh->flags |= (uint16_t)application_flags(symbol);
    return term_register(store, fresh);
}
