#include "recursion/calls.h"

#include "term/walk.h"

typedef struct {
    store *store;
    arena *arena;
    map condition; /* has a key for each term with a call in it */
} finder;

static bool has_call(const finder *finder, const term *part)
{
    return map_has(&finder->condition, part->id);
}

static void reach(finder *finder, const term *part, term *condition)
{
    if (has_call(finder, part))
        map_put(finder->arena, &finder->condition, part->id,
                term_or2(finder->store, map_get(&finder->condition, part->id), condition));
}

static void reach_connected(finder *finder, const term *connective, term *condition)
{
    for (int with_call = 0; with_call < 2; with_call++)
        for (uint32_t i = 0; i < connective->arity; i++) {
            term *argument = connective->args[i];
            if (has_call(finder, argument) != with_call)
                continue;
            reach(finder, argument, condition);
            term *open =
                connective->kind == TERM_AND ? argument : term_not(finder->store, argument);
            condition = term_and2(finder->store, condition, open);
        }
}

static void reach_arguments(finder *finder, const term *part, term *condition)
{
    store *store = finder->store;
    if (part->kind == TERM_AND || part->kind == TERM_OR) {
        reach_connected(finder, part, condition);
    } else if (part->kind == TERM_ITE) {
        reach(finder, part->args[0], condition);
        reach(finder, part->args[1], term_and2(store, condition, part->args[0]));
        reach(finder, part->args[2], term_and2(store, condition, term_not(store, part->args[0])));
    } else {
        for (uint32_t i = 0; i < part->arity; i++)
            reach(finder, part->args[i], condition);
    }
}

call_vector calls_find(const specification *spec, arena *arena, term *root)
{
    finder finder = {spec->store, arena, {0}};
    term_vector parts = term_subterms(arena, &root, 1, TERM_HAS_FUNCTION | TERM_HAS_CONSTANT);
    VECTOR_EACH (part, parts) {
        bool found = specification_callee(spec, *part) != NULL;
        for (uint32_t i = 0; i < (*part)->arity; i++)
            found |= has_call(&finder, (*part)->args[i]);
        if (found)
            map_put(arena, &finder.condition, (*part)->id, spec->store->false_term);
    }
    reach(&finder, root, spec->store->true_term);
    call_vector calls = {0};
    for (uint32_t i = parts.size; i-- > 0;) {
        term *condition = map_get(&finder.condition, parts.at[i]->id);
        if (!condition)
            continue;
        reach_arguments(&finder, parts.at[i], condition);
        if (specification_callee(spec, parts.at[i]))
            VECTOR_PUSH(arena, calls, (guarded_call){parts.at[i], condition});
    }
    return calls;
}
