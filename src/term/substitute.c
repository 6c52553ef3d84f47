#include "term/walk.h"

typedef struct {
    store *store;
    arena *arena;
    unsigned flags;   /* of the terms that can change */
    map replacements; /* of variables and constants */
    map closed;       /* results for closed terms, which hold under every binder */
} substitution;

static term *substitute(substitution *substitution, map *open, term *root);

static term **substitute_all(substitution *substitution, map *open, term *const *terms,
                             uint32_t count)
{
    term **results = arena_allocate(substitution->arena, count * sizeof(term *));
    for (uint32_t i = 0; i < count; i++)
        results[i] = substitute(substitution, open, terms[i]);
    return results;
}

static bool is_affected(const substitution *substitution, const term *root)
{
    for (uint32_t i = 0; i < root->binder->free_count; i++)
        if (map_get(&substitution->replacements, root->binder->free_variables[i]->id))
            return true;
    return root->flags & substitution->flags & TERM_HAS_CONSTANT;
}

static term *substitute_under_binder(substitution *substitution, term *root)
{
    store *store = substitution->store;
    arena *arena = substitution->arena;
    const binder *binder = root->binder;
    term **renamed = ARENA_ARRAY(arena, term *, binder->count);
    term **hidden = ARENA_ARRAY(arena, term *, binder->count);
    for (uint32_t i = 0; i < binder->count; i++) {
        const term *variable = binder->variables[i];
        renamed[i] = term_variable(store, variable->name, variable->sort);
        hidden[i] = map_get(&substitution->replacements, variable->id);
        map_put(arena, &substitution->replacements, variable->id, renamed[i]);
    }

    map inside = {0};
    term **args = substitute_all(substitution, &inside, root->args, root->arity);
    pattern *patterns = ARENA_ARRAY(arena, pattern, binder->pattern_count);
    for (uint32_t i = 0; i < binder->pattern_count; i++) {
        patterns[i] = binder->patterns[i];
        patterns[i].terms =
            substitute_all(substitution, &inside, patterns[i].terms, patterns[i].count);
    }

    for (uint32_t i = binder->count; i-- > 0;)
        map_put(arena, &substitution->replacements, binder->variables[i]->id, hidden[i]);
    if (root->kind == TERM_LETREC)
        return term_letrec(store, renamed, args, binder->count, args[binder->count]);
    return term_exists_labelled(store, renamed, binder->count, args[0], patterns,
                                binder->pattern_count, binder->label);
}

/* `open` has the results for open terms under the nearest binder. */
static term *substitute(substitution *substitution, map *open, term *root)
{
    if (!(root->flags & substitution->flags))
        return root;
    if (root->arity == 0) {
        term *replacement = map_get(&substitution->replacements, root->id);
        return replacement ? replacement : root;
    }
    map *done = root->flags & TERM_OPEN ? open : &substitution->closed;
    term *result = map_get(done, root->id);
    if (result)
        return result;
    budget_descend(substitution->store->budget);
    if (root->kind == TERM_EXISTS || root->kind == TERM_LETREC)
        result =
            is_affected(substitution, root) ? substitute_under_binder(substitution, root) : root;
    else
        result = term_rebuild(substitution->store, root,
                              substitute_all(substitution, open, root->args, root->arity));
    map_put(substitution->arena, done, root->id, result);
    return result;
}

term *term_substitute(store *store, term *root, term *const *from, term *const *to, uint32_t count)
{
    if (count == 0 || memcmp(from, to, count * sizeof(term *)) == 0)
        return root;
    substitution substitution = {
        .store = store, .arena = arena_open(store->budget), .flags = TERM_OPEN};
    for (uint32_t i = 0; i < count; i++) {
        map_put(substitution.arena, &substitution.replacements, from[i]->id, to[i]);
        substitution.flags |= from[i]->flags & TERM_HAS_CONSTANT;
    }
    map open = {0};
    term *result = substitute(&substitution, &open, root);
    arena_close(substitution.arena);
    return result;
}
