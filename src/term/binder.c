/* The makers of quantifiers and letrec, and the free variables that they keep track of. */
#include "term/intern.h"
#include "term/walk.h"

typedef struct {
    term_kind kind;
    binder binder;
    term *const *args;
    uint32_t arity;
} binder_key;

/* Appends the free variables of `root` that are not yet in `seen`. */
static void gather_free(arena *arena, term *root, map *seen, term_vector *found)
{
    term_vector pending = {0};
    VECTOR_PUSH(arena, pending, root);
    while (pending.size) {
        term *next = VECTOR_POP(pending);
        budget_tick(arena->budget, 2);
        if (!(next->flags & TERM_OPEN) || !map_add(arena, seen, next->id))
            continue;
        if (next->kind == TERM_VARIABLE)
            VECTOR_PUSH(arena, *found, next);
        bool binds = next->kind == TERM_EXISTS || next->kind == TERM_LETREC;
        term *const *below = binds ? next->binder->free_variables : next->args;
        for (uint32_t i = binds ? next->binder->free_count : next->arity; i-- > 0;)
            VECTOR_PUSH(arena, pending, below[i]);
    }
}

term_vector term_free_variables(arena *arena, term *root)
{
    map seen = {0};
    term_vector found = {0};
    gather_free(arena, root, &seen, &found);
    return found;
}

static bool same_binder(const term *candidate, const void *wanted)
{
    const binder_key *key = wanted;
    return candidate->kind == key->kind && candidate->arity == key->arity &&
           candidate->binder->count == key->binder.count &&
           memcmp(candidate->args, key->args, key->arity * sizeof(term *)) == 0 &&
           memcmp(candidate->binder->variables, key->binder.variables,
                  key->binder.count * sizeof(term *)) == 0;
}

static term **keep_terms(store *store, term *const *terms, uint32_t count)
{
    return arena_copy(&store->objects, terms, count * sizeof(term *));
}

static term *intern_binder(store *store, const binder_key *key)
{
    const binder *draft = &key->binder;
    uint32_t hash = hash_mix(key->kind, draft->variables[0]->id);
    for (uint32_t i = 0; i < key->arity; i++)
        hash = hash_mix(hash, key->args[i]->id);
    term *found = index_find(store, hash, same_binder, key);
    if (found)
        return found;

    binder *kept = arena_copy(&store->objects, draft, sizeof *draft);
    kept->variables = keep_terms(store, draft->variables, draft->count);
    kept->free_variables = keep_terms(store, draft->free_variables, draft->free_count);
    kept->patterns =
        arena_copy(&store->objects, draft->patterns, draft->pattern_count * sizeof(pattern));
    for (pattern *each = kept->patterns; each < kept->patterns + kept->pattern_count; each++)
        each->terms = keep_terms(store, each->terms, each->count);

    term *fresh =
        term_allocate(store, key->kind, key->args[key->arity - 1]->sort, key->args, key->arity);
    fresh->hash = hash;
    fresh->binder = kept;
    if (kept->free_count == 0)
        fresh->flags &= (uint16_t)~TERM_OPEN;
    return term_register(store, fresh);
}

/* Leaves in `occurring` the variables that are not among `bound`. */
static void subtract(arena *arena, term_vector *occurring, term *const *bound, uint32_t count)
{
    map is_bound = {0};
    for (uint32_t i = 0; i < count; i++)
        map_add(arena, &is_bound, bound[i]->id);
    uint32_t size = 0;
    VECTOR_EACH (variable, *occurring)
        if (!map_has(&is_bound, (*variable)->id))
            occurring->at[size++] = *variable;
    occurring->size = size;
}

/* A pattern with a variable that the body lacks would bring that variable out of its scope. */
static bool fits_body(arena *arena, pattern pattern, const map *in_body)
{
    for (uint32_t i = 0; i < pattern.count; i++) {
        term_vector variables = term_free_variables(arena, pattern.terms[i]);
        VECTOR_EACH (variable, variables)
            if (!map_has(in_body, (*variable)->id))
                return false;
    }
    return true;
}

term *term_exists_labelled(store *store, term *const *variables, uint32_t count, term *body,
                           const pattern *patterns, uint32_t pattern_count,
                           const quantifier_label *label)
{
    if (!(body->flags & TERM_OPEN))
        return body;
    arena *scratch = arena_open(store->budget);
    map in_body = {0};
    term_vector free = {0};
    gather_free(scratch, body, &in_body, &free);

    term_vector used = {0};
    for (uint32_t i = 0; i < count; i++)
        if (map_has(&in_body, variables[i]->id))
            VECTOR_PUSH(scratch, used, variables[i]);
    VECTOR(pattern) hints = {0};
    for (uint32_t i = 0; i < pattern_count; i++)
        if (fits_body(scratch, patterns[i], &in_body))
            VECTOR_PUSH(scratch, hints, patterns[i]);
    subtract(scratch, &free, used.at, used.size);

    binder draft = {used.size, used.at, free.size, free.at, hints.size, hints.at, label};
    term *result =
        used.size ? intern_binder(store, &(binder_key){TERM_EXISTS, draft, &body, 1}) : body;
    arena_close(scratch);
    return result;
}

term *term_exists_with_patterns(store *store, term *const *variables, uint32_t count, term *body,
                                const pattern *patterns, uint32_t pattern_count)
{
    return term_exists_labelled(store, variables, count, body, patterns, pattern_count, NULL);
}

term *term_exists(store *store, term *const *variables, uint32_t count, term *body)
{
    return term_exists_with_patterns(store, variables, count, body, NULL, 0);
}

term *term_forall(store *store, term *const *variables, uint32_t count, term *body)
{
    return term_not(store, term_exists(store, variables, count, term_not(store, body)));
}

term *term_letrec(store *store, term *const *variables, term *const *bindings, uint32_t count,
                  term *body)
{
    if (count == 0 || !(body->flags & TERM_OPEN))
        return body;
    arena *scratch = arena_open(store->budget);
    term **args = ARENA_ARRAY(scratch, term *, count + 1);
    map seen = {0};
    term_vector free = {0};
    for (uint32_t i = 0; i <= count; i++) {
        args[i] = i < count ? bindings[i] : body;
        gather_free(scratch, args[i], &seen, &free);
    }
    subtract(scratch, &free, variables, count);
    binder draft = {count, (term **)variables, free.size, free.at, 0, NULL, NULL};
    term *result = intern_binder(store, &(binder_key){TERM_LETREC, draft, args, count + 1});
    arena_close(scratch);
    return result;
}
