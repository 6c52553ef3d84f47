#include "quantifier/instance_terms.h"

#include "term/utilities.h"
#include "theory/arith/linear.h"

typedef struct {
    store *store;
    arena *arena;
    unsigned flags; /* terms with none of these stay as they are */
    term_vector variables;
    term *const *arguments;
    map done;
} instantiator;

static term *rebuild(instantiator *maker, term *root);

/* Comparisons and equations are read as linear forms anyway. */
static bool takes_normal_arguments(const term *parent)
{
    bool is_arithmetic = term_applies(parent, OPERATOR_LESS) ||
                         term_applies(parent, OPERATOR_AT_MOST) ||
                         (sort_is_numeric(parent->sort) && !linear_is_atom(parent));
    return (parent->kind == TERM_APPLY && !is_arithmetic) || parent->kind == TERM_CONSTRUCT;
}

static term **rebuild_all(instantiator *maker, term *const *terms, uint32_t count, bool normalises)
{
    term **results = arena_allocate(maker->arena, count * sizeof(term *));
    for (uint32_t i = 0; i < count; i++) {
        term *result = rebuild(maker, terms[i]);
        if (normalises && sort_is_numeric(result->sort) && result->arity > 0 &&
            !linear_is_atom(result))
            result =
                linear_to_term(maker->store, linear_of_term(maker->arena, result), result->sort);
        results[i] = result;
    }
    return results;
}

static term *rebuild_binder(instantiator *maker, term *root)
{
    const binder *binder = root->binder;
    term_vector variables = maker->variables;
    bool hides = root->kind == TERM_LETREC;
    for (uint32_t i = 0; i < binder->count; i++)
        hides |= term_position(variables.at, variables.size, binder->variables[i]) < variables.size;
    if (hides)
        return term_substitute(maker->store, root, variables.at, maker->arguments, variables.size);
    pattern *patterns = ARENA_ARRAY(maker->arena, pattern, binder->pattern_count);
    for (uint32_t i = 0; i < binder->pattern_count; i++) {
        patterns[i] = binder->patterns[i];
        patterns[i].terms = rebuild_all(maker, patterns[i].terms, patterns[i].count, false);
    }
    return term_exists_labelled(maker->store, binder->variables, binder->count,
                                rebuild(maker, root->args[0]), patterns, binder->pattern_count,
                                binder->label);
}

static term *rebuild(instantiator *maker, term *root)
{
    if (!(root->flags & maker->flags))
        return root;
    term *result = map_get(&maker->done, root->id);
    if (result || root->arity == 0)
        return result ? result : root;
    budget_descend(maker->store->budget);
    if (root->kind == TERM_EXISTS || root->kind == TERM_LETREC)
        result = rebuild_binder(maker, root);
    else
        result =
            term_rebuild(maker->store, root,
                         rebuild_all(maker, root->args, root->arity, takes_normal_arguments(root)));
    map_put(maker->arena, &maker->done, root->id, result);
    return result;
}

static term *rebuild_with(store *store, term *root, unsigned flags, term_vector variables,
                          term *const *arguments)
{
    if (!(root->flags & flags))
        return root;
    instantiator maker = {store, arena_open(store->budget), flags, variables, arguments, {0}};
    for (uint32_t i = 0; i < variables.size; i++)
        map_put(maker.arena, &maker.done, variables.at[i]->id, arguments[i]);
    term *result = rebuild(&maker, root);
    arena_close(maker.arena);
    return result;
}

term *term_instantiate(store *store, term *root, term_vector variables, term *const *arguments)
{
    return rebuild_with(store, root, TERM_OPEN, variables, arguments);
}

term *term_normalise_sums(store *store, term *root)
{
    return rebuild_with(store, root, TERM_HAS_OPERATOR, (term_vector){0}, NULL);
}
