#include "trees/fin_guards.h"

#include "term/analysis.h"
#include "term/walk.h"

typedef struct {
    store *store;
    arena *arena;
    map copies;     /* by sort id, for the datatypes that become codatatypes */
    map translated; /* by term id */
    term_vector guards;
} guarding;

typedef struct {
    sort_vector list;
    map ids;
} sort_set;

static void add_sort(arena *arena, sort_set *set, sort *added)
{
    if (map_add(arena, &set->ids, added->id))
        VECTOR_PUSH(arena, set->list, added);
}

static void close_under_fields(arena *arena, sort_set *set)
{
    for (uint32_t next = 0; next < set->list.size; next++) {
        const sort *outer = set->list.at[next];
        for (uint32_t i = 0; i < outer->constructor_count; i++)
            for (uint32_t field = 0; field < outer->constructors[i]->arity; field++)
                add_sort(arena, set, outer->constructors[i]->domain[field]);
    }
}

static sort_vector sorts_to_guard(arena *arena, term_vector nodes)
{
    sort_set used = {0};
    sort_set kept = {0};
    VECTOR_EACH (each, nodes) {
        const term *node = *each;
        add_sort(arena, &used, node->sort);
        if (node->arity == 0 || (node->kind != TERM_APPLY && node->kind != TERM_SELECT))
            continue;
        add_sort(arena, &kept, node->sort);
        for (uint32_t i = 0; i < node->arity; i++)
            add_sort(arena, &kept, node->args[i]->sort);
    }
    close_under_fields(arena, &used);
    VECTOR_EACH (each, used.list)
        if ((*each)->kind != SORT_DATATYPE || (*each)->facts.infinite_count > 0)
            add_sort(arena, &kept, *each);
    close_under_fields(arena, &kept);

    sort_vector guarded = {0};
    VECTOR_EACH (each, used.list)
        if (!map_has(&kept.ids, (*each)->id))
            VECTOR_PUSH(arena, guarded, *each);
    return guarded;
}

static sort *copy_of(const guarding *pass, sort *original)
{
    sort *copy = map_get(&pass->copies, original->id);
    return copy ? copy : original;
}

static void copy_constructor(guarding *pass, const symbol *constructor)
{
    sort **fields = ARENA_ARRAY(pass->arena, sort *, constructor->arity);
    const char **names = ARENA_ARRAY(pass->arena, const char *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        fields[i] = copy_of(pass, constructor->domain[i]);
        names[i] = constructor->selectors[i]->name;
    }
    symbol_constructor(pass->store, copy_of(pass, constructor->range), constructor->index,
                       constructor->name, constructor->arity, fields, names);
}

static void copy_as_codatatypes(guarding *pass, sort_vector datatypes)
{
    store *store = pass->store;
    uint32_t first = store->sorts.size;
    VECTOR_EACH (each, datatypes)
        map_put(pass->arena, &pass->copies, (*each)->id,
                sort_declare(store, SORT_CODATATYPE, (*each)->name, (*each)->constructor_count));
    VECTOR_EACH (each, datatypes)
        for (uint32_t i = 0; i < (*each)->constructor_count; i++)
            copy_constructor(pass, (*each)->constructors[i]);
    sort *culprit = NULL;
    if (datatypes.size > 0)
        sorts_analyse(store, first, &culprit); /* only a datatype can be at fault */
}

static term *translated(const guarding *pass, term *original)
{
    term *result = map_get(&pass->translated, original->id);
    return result ? result : original;
}

static term *guard_for(const guarding *pass, term *original)
{
    term *copy = translated(pass, original);
    return copy == original ? pass->store->true_term : term_fin(pass->store, copy);
}

static term *copy_variable(const guarding *pass, const term *variable)
{
    return term_variable(pass->store, variable->name, copy_of(pass, variable->sort));
}

static term *translate_binder(guarding *pass, const term *node, term **args)
{
    const binder *bound = node->binder;
    term **variables = ARENA_ARRAY(pass->arena, term *, bound->count);
    term **parts = ARENA_ARRAY(pass->arena, term *, (size_t)bound->count + 1);
    for (uint32_t i = 0; i < bound->count; i++) {
        variables[i] = translated(pass, bound->variables[i]);
        if (variables[i]->sort != copy_of(pass, variables[i]->sort)) /* it occurs nowhere */
            variables[i] = copy_variable(pass, variables[i]);
        parts[i] = guard_for(pass, bound->variables[i]);
    }
    if (node->kind == TERM_LETREC)
        return term_letrec(pass->store, variables, args, bound->count, args[bound->count]);
    parts[bound->count] = args[0];
    return term_exists(pass->store, variables, bound->count,
                       term_and(pass->store, parts, bound->count + 1));
}

static term *translate_constant(guarding *pass, const term *constant)
{
    store *store = pass->store;
    sort *range = copy_of(pass, constant->sort);
    term *copy =
        term_apply(store, symbol_function(store, constant->symbol->name, 0, NULL, range), NULL);
    VECTOR_PUSH(pass->arena, pass->guards, term_fin(store, copy));
    return copy;
}

static symbol *constructor_copy(const guarding *pass, const symbol *constructor)
{
    return copy_of(pass, constructor->range)->constructors[constructor->index];
}

static term *translate(guarding *pass, term *node)
{
    store *store = pass->store;
    term **args = ARENA_ARRAY(pass->arena, term *, node->arity);
    for (uint32_t i = 0; i < node->arity; i++)
        args[i] = translated(pass, node->args[i]);
    bool changes_sort = copy_of(pass, node->sort) != node->sort;
    if (changes_sort && node->kind == TERM_VARIABLE)
        return copy_variable(pass, node);
    if (changes_sort && term_is_constant(node))
        return translate_constant(pass, node);
    if (node->kind == TERM_CONSTRUCT)
        return term_apply(store, constructor_copy(pass, node->symbol), args);
    if (node->kind == TERM_TEST)
        return term_test(store, constructor_copy(pass, node->symbol), args[0]);
    if (node->kind == TERM_EXISTS || node->kind == TERM_LETREC)
        return translate_binder(pass, node, args);
    return term_rebuild(store, node, args);
}

term *add_fin_guards(store *store, term *formula)
{
    guarding pass = {.store = store, .arena = arena_open(store->budget)};
    term_vector nodes = term_subterms(pass.arena, &formula, 1, 0);
    copy_as_codatatypes(&pass, sorts_to_guard(pass.arena, nodes));
    VECTOR_EACH (node, nodes)
        map_put(pass.arena, &pass.translated, (*node)->id, translate(&pass, *node));
    VECTOR_PUSH(pass.arena, pass.guards, translated(&pass, formula));
    term *result = term_and(store, pass.guards.at, pass.guards.size);
    arena_close(pass.arena);
    return result;
}
