#include "preprocess/skolemise.h"

#include "term/walk.h"

typedef struct {
    store *store;
    arena *arena;
    map done; /* by term and polarity: shared occurrences can share their witnesses */
    term_vector variables, witnesses;
    map opened; /* the same variables, as a set */
} skolemiser;

static term *skolemise(skolemiser *pass, term *formula, bool positive);

/* The binder is only dropped, and one substitution at the end deals with all of them: one for each
 * would take quadratic time. That does not work for a variable that another binder has had. */
static term *open_binder(skolemiser *pass, const term *existential)
{
    const binder *bound = existential->binder;
    term_vector reused = {0};
    term_vector own_witnesses = {0};
    for (uint32_t i = 0; i < bound->count; i++) {
        term *variable = bound->variables[i];
        term *witness = term_fresh_constant(pass->store, variable->name, variable->sort);
        bool is_new = map_add(pass->arena, &pass->opened, variable->id);
        VECTOR_PUSH(pass->arena, *(is_new ? &pass->variables : &reused), variable);
        VECTOR_PUSH(pass->arena, *(is_new ? &pass->witnesses : &own_witnesses), witness);
    }
    return term_substitute(pass->store, existential->args[0], reused.at, own_witnesses.at,
                           reused.size);
}

static term *skolemise_operands(skolemiser *pass, term *formula, bool positive)
{
    term **args = ARENA_ARRAY(pass->arena, term *, formula->arity);
    for (uint32_t i = 0; i < formula->arity; i++) {
        bool is_condition = formula->kind == TERM_ITE && i == 0;
        args[i] = is_condition ? formula->args[i] : skolemise(pass, formula->args[i], positive);
    }
    return term_rebuild(pass->store, formula, args);
}

static term *skolemise_once(skolemiser *pass, term *formula, bool positive)
{
    switch (formula->kind) {
    case TERM_NOT:
        return skolemise_operands(pass, formula, !positive);
    case TERM_AND:
    case TERM_OR:
    case TERM_ITE:
        return skolemise_operands(pass, formula, positive);
    case TERM_EXISTS:
        return positive ? skolemise(pass, open_binder(pass, formula), true) : formula;
    default:
        return formula;
    }
}

static term *skolemise(skolemiser *pass, term *formula, bool positive)
{
    if (!(formula->flags & TERM_HAS_QUANTIFIER))
        return formula;
    budget_descend(pass->store->budget);
    uint64_t key = map_pair(formula->id, positive);
    term *result = map_get(&pass->done, key);
    if (!result) {
        result = skolemise_once(pass, formula, positive);
        map_put(pass->arena, &pass->done, key, result);
    }
    return result;
}

term *skolemise_noting(store *store, term *formula, arena *lasting, map *witnesses)
{
    if (!(formula->flags & TERM_HAS_QUANTIFIER))
        return formula;
    skolemiser pass = {.store = store, .arena = arena_open(store->budget)};
    term *result = skolemise(&pass, formula, true);
    result =
        term_substitute(store, result, pass.variables.at, pass.witnesses.at, pass.variables.size);
    for (uint32_t i = 0; witnesses && i < pass.variables.size; i++)
        map_put(lasting, witnesses, pass.variables.at[i]->id, pass.witnesses.at[i]);
    arena_close(pass.arena);
    return result;
}

term *skolemise_outer(store *store, term *formula)
{
    return skolemise_noting(store, formula, NULL, NULL);
}
