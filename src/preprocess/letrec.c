#include "preprocess/letrec.h"

#include "preprocess/naming.h"
#include "term/walk.h"

static term *letrec_body(const term *letrec)
{
    return letrec->args[letrec->arity - 1];
}

/* letrec B in p(x) is p(letrec B in x). */
static term *push_inwards(rewriter *pass, term *letrec)
{
    if (letrec->kind != TERM_LETREC)
        return letrec;
    store *store = pass->store;
    const binder *bound = letrec->binder;
    map occurs = {0};
    term_vector used = term_free_variables(pass->arena, letrec_body(letrec));
    VECTOR_EACH (variable, used)
        map_add(pass->arena, &occurs, (*variable)->id);

    term_vector from = {0};
    term_vector to = {0};
    for (uint32_t i = 0; i < bound->count; i++) {
        term *variable = bound->variables[i];
        if (!map_has(&occurs, variable->id))
            continue;
        bool is_truth_value = variable->sort == store->boolean;
        VECTOR_PUSH(pass->arena, from, variable);
        VECTOR_PUSH(pass->arena, to,
                    is_truth_value ? letrec->args[i]
                                   : term_letrec(store, bound->variables, letrec->args,
                                                 bound->count, variable));
    }
    return term_substitute(store, letrec_body(letrec), from.at, to.at, from.size);
}

static term *name_solution(naming *names, term *letrec)
{
    if (letrec->kind != TERM_LETREC)
        return letrec;
    store *store = names->store;
    const binder *bound = letrec->binder;
    term **fresh = ARENA_ARRAY(names->arena, term *, bound->count);
    for (uint32_t i = 0; i < bound->count; i++)
        fresh[i] = naming_variable(names, bound->variables[i]->name, bound->variables[i]->sort);
    rewriter rename = {.store = store, .arena = names->arena, .flags = TERM_OPEN};
    for (uint32_t i = 0; i < bound->count; i++)
        map_put(names->arena, &rename.done, bound->variables[i]->id, fresh[i]);
    for (uint32_t i = 0; i < bound->count; i++)
        VECTOR_PUSH(names->arena, names->definitions,
                    term_equal(store, fresh[i], term_rewrite(&rename, letrec->args[i])));
    return term_rewrite(&rename, letrec_body(letrec));
}

term *remove_open_letrec(store *store, term *formula)
{
    if (!(formula->flags & TERM_HAS_LETREC))
        return formula;
    arena *scratch = arena_open(store->budget);
    rewriter push = {
        .store = store, .arena = scratch, .flags = TERM_HAS_LETREC, .rule = push_inwards};
    formula = term_rewrite(&push, formula);
    arena_close(scratch);
    return name_in_atoms((naming){.store = store, .flag = TERM_HAS_LETREC, .name = name_solution},
                         formula);
}
