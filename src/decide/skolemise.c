#include "decide/decide.h"

#include "term/walk.h"
#include "translate/letrec.h"

typedef struct {
    store *store;
    arena *arena;
    map done; /* by term and polarity: shared occurrences can share their witnesses */
} skolemiser;

static term *skolemise(skolemiser *pass, term *formula, bool positive);

/* Directly nested existentials are opened by one substitution. */
static term *with_witnesses(skolemiser *pass, term *formula)
{
    term_vector variables = {0};
    term_vector witnesses = {0};
    for (; formula->kind == TERM_EXISTS; formula = formula->args[0]) {
        for (uint32_t i = 0; i < formula->binder->count; i++) {
            term *variable = formula->binder->variables[i];
            VECTOR_PUSH(pass->arena, variables, variable);
            VECTOR_PUSH(pass->arena, witnesses,
                        term_fresh_constant(pass->store, variable->name, variable->sort));
        }
    }
    return term_substitute(pass->store, formula, variables.at, witnesses.at, variables.size);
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
        return positive ? skolemise(pass, with_witnesses(pass, formula), true) : formula;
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

term *decide_skolemise(store *store, term *formula)
{
    if (!(formula->flags & TERM_HAS_QUANTIFIER))
        return formula;
    skolemiser pass = {.store = store, .arena = arena_open(store->budget)};
    term *result = skolemise(&pass, remove_open_letrec(store, formula), true);
    arena_close(pass.arena);
    return result;
}
