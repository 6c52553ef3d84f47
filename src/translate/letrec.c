#include "translate/letrec.h"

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

static bool may_hold_open_letrec(const term *candidate)
{
    return candidate->flags & TERM_OPEN && candidate->flags & TERM_HAS_LETREC;
}

/* The variables and equations that stand for the open letrecs of one atom. */
typedef struct {
    store *store;
    arena *arena;
    map done;
    term_vector variables, equations;
} naming;

static term *name_letrecs(naming *names, term *root);

static term *name_arguments(naming *names, term *root)
{
    term **args = ARENA_ARRAY(names->arena, term *, root->arity);
    for (uint32_t i = 0; i < root->arity; i++)
        args[i] = name_letrecs(names, root->args[i]);
    return term_rebuild(names->store, root, args);
}

static term *name_solution(naming *names, term *letrec)
{
    store *store = names->store;
    const binder *bound = letrec->binder;
    term **fresh = ARENA_ARRAY(names->arena, term *, bound->count);
    for (uint32_t i = 0; i < bound->count; i++) {
        fresh[i] = term_variable(store, bound->variables[i]->name, bound->variables[i]->sort);
        VECTOR_PUSH(names->arena, names->variables, fresh[i]);
    }
    for (uint32_t i = 0; i < bound->count; i++) {
        term *binding =
            term_substitute(store, letrec->args[i], bound->variables, fresh, bound->count);
        VECTOR_PUSH(names->arena, names->equations,
                    term_equal(store, fresh[i], name_letrecs(names, binding)));
    }
    return term_substitute(store, letrec_body(letrec), bound->variables, fresh, bound->count);
}

/* Formulas below the atom have been dealt with already. */
static term *name_letrecs(naming *names, term *root)
{
    if (!may_hold_open_letrec(root) || root->sort == names->store->boolean)
        return root;
    budget_descend(names->store->budget);
    term *named = map_get(&names->done, root->id);
    if (!named) {
        named =
            root->kind == TERM_LETREC ? name_solution(names, root) : name_arguments(names, root);
        map_put(names->arena, &names->done, root->id, named);
    }
    return named;
}

static term *quantify_around_atom(rewriter *pass, term *atom)
{
    store *store = pass->store;
    if (atom->sort != store->boolean || !may_hold_open_letrec(atom))
        return atom;
    naming names = {.store = store, .arena = pass->arena};
    term *named = name_arguments(&names, atom);
    if (names.variables.size == 0)
        return atom;
    VECTOR_PUSH(pass->arena, names.equations, named);
    return term_exists(store, names.variables.at, names.variables.size,
                       term_and(store, names.equations.at, names.equations.size));
}

term *remove_open_letrec(store *store, term *formula)
{
    if (!(formula->flags & TERM_HAS_LETREC))
        return formula;
    arena *scratch = arena_open(store->budget);
    rewriter push = {
        .store = store, .arena = scratch, .flags = TERM_HAS_LETREC, .rule = push_inwards};
    rewriter quantify = {
        .store = store, .arena = scratch, .flags = TERM_HAS_LETREC, .rule = quantify_around_atom};
    term *result = term_rewrite(&quantify, term_rewrite(&push, formula));
    arena_close(scratch);
    return result;
}
