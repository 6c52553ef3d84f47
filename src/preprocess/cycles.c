#include "preprocess/cycles.h"

#include "term/walk.h"

typedef struct {
    store *store;
    arena *scratch, *arena;
    term_vector *equations;
    map done;
} cycle_namer;

static term *name_within(cycle_namer *namer, term *subject);

/* From the outside in, so that every letrec is closed by the time it is met. */
static term *name_letrec(cycle_namer *namer, term *letrec)
{
    store *store = namer->store;
    const binder *bound = letrec->binder;
    term **constants = ARENA_ARRAY(namer->scratch, term *, bound->count);
    for (uint32_t i = 0; i < bound->count; i++)
        constants[i] =
            term_fresh_constant(store, bound->variables[i]->name, bound->variables[i]->sort);

    /* One application holds all parts, so that one substitution serves them all. */
    sort **sorts = ARENA_ARRAY(namer->scratch, sort *, letrec->arity);
    for (uint32_t i = 0; i < letrec->arity; i++)
        sorts[i] = letrec->args[i]->sort;
    symbol *holder = symbol_function(store, "parts", letrec->arity, sorts, store->boolean);
    holder->internal = true;
    const term *parts = term_substitute(store, term_apply(store, holder, letrec->args),
                                        bound->variables, constants, bound->count);
    for (uint32_t i = 0; i < bound->count; i++)
        VECTOR_PUSH(namer->arena, *namer->equations,
                    term_equal(store, constants[i], name_within(namer, parts->args[i])));
    return name_within(namer, parts->args[bound->count]);
}

static term *name_within(cycle_namer *namer, term *subject)
{
    if (!(subject->flags & TERM_HAS_LETREC))
        return subject;
    term *result = map_get(&namer->done, subject->id);
    if (result)
        return result;
    budget_descend(namer->store->budget);
    if (subject->kind == TERM_LETREC) {
        result = name_letrec(namer, subject);
    } else {
        term **args = ARENA_ARRAY(namer->scratch, term *, subject->arity);
        for (uint32_t i = 0; i < subject->arity; i++)
            args[i] = name_within(namer, subject->args[i]);
        result = term_rebuild(namer->store, subject, args);
    }
    map_put(namer->scratch, &namer->done, subject->id, result);
    return result;
}

term *name_cycles(store *store, arena *arena, term *formula, term_vector *equations)
{
    if (!(formula->flags & TERM_HAS_LETREC))
        return formula;
    cycle_namer namer = {store, arena_open(store->budget), arena, equations, {0}};
    term *result = name_within(&namer, formula);
    arena_close(namer.scratch);
    return result;
}
