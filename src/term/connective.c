/* The makers of `not`, `and`, `or` and `ite`. */
#include "term/intern.h"

/* Among at most so many arguments, repeats and opposites are looked for pair by pair. */
enum { FEW_ARGUMENTS = 8 };

term *term_not(store *store, term *argument)
{
    if (argument->kind == TERM_NOT)
        return argument->args[0];
    if (argument->kind == TERM_CONSTRUCT)
        return term_boolean(store, argument == store->false_term);
    return term_intern(store, TERM_NOT, store->boolean, NULL, &argument, 1);
}

static bool are_opposite(const term *left, const term *right)
{
    return (left->kind == TERM_NOT && left->args[0] == right) ||
           (right->kind == TERM_NOT && right->args[0] == left);
}

static term *junction_into(store *store, term_kind kind, term *const *args, uint32_t count,
                           term **kept)
{
    term *neutral = term_boolean(store, kind == TERM_AND);
    term *absorbing = term_boolean(store, kind != TERM_AND);
    uint32_t size = 0;
    for (uint32_t i = 0; i < count; i++) {
        bool needed = args[i] != neutral;
        if (args[i] == absorbing)
            return absorbing;
        for (uint32_t j = 0; count <= FEW_ARGUMENTS && j < size; j++) {
            if (are_opposite(kept[j], args[i]))
                return absorbing;
            needed &= kept[j] != args[i];
        }
        if (needed)
            kept[size++] = args[i];
    }
    if (size <= 1)
        return size ? kept[0] : neutral;
    return term_intern(store, kind, store->boolean, NULL, kept, size);
}

static term *junction(store *store, term_kind kind, term *const *args, uint32_t count)
{
    term *few[FEW_ARGUMENTS];
    if (count <= FEW_ARGUMENTS)
        return junction_into(store, kind, args, count, few);
    arena *scratch = arena_open(store->budget);
    term *result = junction_into(store, kind, args, count, ARENA_ARRAY(scratch, term *, count));
    arena_close(scratch);
    return result;
}

term *term_and(store *store, term *const *args, uint32_t count)
{
    return junction(store, TERM_AND, args, count);
}

term *term_or(store *store, term *const *args, uint32_t count)
{
    return junction(store, TERM_OR, args, count);
}

term *term_and2(store *store, term *left, term *right)
{
    return term_and(store, (term *[]){left, right}, 2);
}

term *term_or2(store *store, term *left, term *right)
{
    return term_or(store, (term *[]){left, right}, 2);
}

term *term_implies(store *store, term *premise, term *conclusion)
{
    return term_or2(store, term_not(store, premise), conclusion);
}

term *term_ite(store *store, term *condition, term *then, term *otherwise)
{
    if (condition->kind == TERM_NOT) {
        term *first = then;
        then = otherwise;
        otherwise = first;
        condition = condition->args[0];
    }
    if (then->kind == TERM_ITE && then->args[0] == condition)
        then = then->args[1];
    if (otherwise->kind == TERM_ITE && otherwise->args[0] == condition)
        otherwise = otherwise->args[2];
    if (condition == store->true_term || then == otherwise)
        return then;
    if (condition == store->false_term)
        return otherwise;
    if (then == store->true_term)
        return term_or2(store, condition, otherwise);
    if (then == store->false_term)
        return term_and2(store, term_not(store, condition), otherwise);
    if (otherwise == store->true_term)
        return term_implies(store, condition, then);
    if (otherwise == store->false_term)
        return term_and2(store, condition, then);
    return term_intern(store, TERM_ITE, then->sort, NULL, (term *[]){condition, then, otherwise},
                       3);
}
