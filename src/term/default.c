#include "term/default.h"

#include "term/array.h"
#include "term/literal.h"
#include "term/term.h"
#include "util/map.h"

typedef struct {
    store *store;
    arena *arena;
    map by_sort;
    term_vector variables; /* one for each recursive codatatype without a finite value */
} defaults;

static term *default_of(defaults *defaults, sort *sort);

static term *apply_default_constructor(defaults *defaults, const sort *sort)
{
    symbol *constructor = sort->facts.default_constructor;
    term **fields = ARENA_ARRAY(defaults->arena, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = default_of(defaults, constructor->domain[i]);
    return term_apply(defaults->store, constructor, fields);
}

static term *default_of(defaults *defaults, sort *sort)
{
    budget_descend(defaults->store->budget);
    /* Closed by itself, since a letrec's variables may only be reached through constructors. */
    if (sort->kind == SORT_ARRAY)
        return term_array_const(defaults->store, sort,
                                sort_default(defaults->store, sort->element));
    if (!sort_has_constructors(sort))
        return term_nth_literal(defaults->store, sort, 0);
    term *result = map_get(&defaults->by_sort, sort->id);
    if (result)
        return result;
    if (sort->kind == SORT_CODATATYPE && sort->facts.recursive && sort->facts.finite_count == 0) {
        result = term_variable(defaults->store, "default", sort);
        VECTOR_PUSH(defaults->arena, defaults->variables, result);
    } else {
        result = apply_default_constructor(defaults, sort);
    }
    map_put(defaults->arena, &defaults->by_sort, sort->id, result);
    return result;
}

term *sort_default(store *store, sort *sort)
{
    defaults defaults = {.store = store, .arena = arena_open(store->budget)};
    term *body = default_of(&defaults, sort);
    term_vector bindings = {0};
    for (uint32_t i = 0; i < defaults.variables.size; i++)
        VECTOR_PUSH(defaults.arena, bindings,
                    apply_default_constructor(&defaults, defaults.variables.at[i]->sort));
    term *result = term_letrec(store, defaults.variables.at, bindings.at, bindings.size, body);
    arena_close(defaults.arena);
    return result;
}

term *selector_default(store *store, const symbol *selector)
{
    return selector->default_value ? selector->default_value : sort_default(store, selector->range);
}
