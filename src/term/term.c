/* The makers of applications and atoms. */
#include "term/term.h"

#include "term/array.h"
#include "term/compute.h"
#include "term/intern.h"

#include <stdlib.h>

term *term_variable(store *store, const char *name, sort *sort)
{
    term *fresh = term_allocate(store, TERM_VARIABLE, sort, NULL, 0);
    fresh->name = arena_string(&store->objects, name, strlen(name));
    fresh->hash = hash_mix(TERM_VARIABLE, store->terms.size);
    return term_register(store, fresh);
}

term *term_fresh_constant(store *store, const char *name, sort *sort)
{
    symbol *constant = symbol_function(store, name, 0, NULL, sort);
    constant->internal = true;
    return term_intern(store, TERM_APPLY, sort, constant, NULL, 0);
}

static bool all_values(term *const *args, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (!term_is_value(args[i]))
            return false;
    return true;
}

term *term_apply(store *store, symbol *symbol, term *const *args)
{
    if (symbol->kind == SYMBOL_SELECTOR)
        return term_select(store, symbol, args[0]);
    if (symbol_is_array_operator(symbol))
        return term_array_apply(store, symbol, args);
    /* What would take too long is left to a check, which can answer unknown. */
    if (symbol->kind == SYMBOL_OPERATOR && all_values(args, symbol->arity) &&
        budget_has_time_for(store->budget, operator_ticks(symbol, args))) {
        term *result = operator_compute(store, symbol, args);
        if (result)
            return result;
    }
    term_kind kind = symbol->kind == SYMBOL_CONSTRUCTOR ? TERM_CONSTRUCT : TERM_APPLY;
    return term_intern(store, kind, symbol->range, symbol, args, symbol->arity);
}

term *term_select(store *store, symbol *selector, term *argument)
{
    if (argument->kind == TERM_CONSTRUCT && argument->symbol == selector->constructor)
        return argument->args[selector->index];
    return term_intern(store, TERM_SELECT, selector->range, selector, &argument, 1);
}

term *term_test(store *store, symbol *constructor, term *argument)
{
    if (argument->kind == TERM_CONSTRUCT)
        return term_boolean(store, argument->symbol == constructor);
    if (argument->sort->constructor_count == 1)
        return store->true_term;
    if (constructor->arity == 0)
        return term_equal(store, argument,
                          term_intern(store, TERM_CONSTRUCT, argument->sort, constructor, NULL, 0));
    return term_intern(store, TERM_TEST, store->boolean, constructor, &argument, 1);
}

/* Narrows C(a, b) = C(a, c) to b = c. More pairs are left whole: they would multiply. */
static bool narrow_to_field(term **left, term **right)
{
    uint32_t differences = 0;
    uint32_t place = 0;
    for (uint32_t i = 0; i < (*left)->arity; i++) {
        if ((*left)->args[i] != (*right)->args[i]) {
            differences++;
            place = i;
        }
    }
    if (differences != 1)
        return false;
    *left = (*left)->args[place];
    *right = (*right)->args[place];
    return true;
}

static bool has_fewer_values_than(const sort *sort, uint64_t count)
{
    return sort_size(sort) < count && !sort->facts.has_uninterpreted;
}

term *term_equal(store *store, term *left, term *right)
{
    if (left == right || has_fewer_values_than(left->sort, 2))
        return store->true_term;
    while (left->kind == TERM_CONSTRUCT && right->kind == TERM_CONSTRUCT) {
        if (left->symbol != right->symbol || (term_is_value(left) && term_is_value(right)))
            return store->false_term;
        if (!narrow_to_field(&left, &right))
            break;
        budget_tick(store->budget, 1);
    }
    if (term_is_value(left) && term_is_value(right))
        return store->false_term;
    if (has_fewer_values_than(left->sort, 2))
        return store->true_term;
    /* Values go right, and otherwise the older term goes left. */
    bool swap = term_is_value(left) || (!term_is_value(right) && left->id > right->id);
    term *sides[] = {swap ? right : left, swap ? left : right};
    if (sides[1] == store->true_term)
        return sides[0];
    if (sides[1] == store->false_term)
        return term_not(store, sides[0]);
    return term_intern(store, TERM_EQUAL, store->boolean, NULL, sides, 2);
}

static int by_id(const void *left, const void *right)
{
    uint32_t first = (*(term *const *)left)->id;
    uint32_t second = (*(term *const *)right)->id;
    return (first > second) - (first < second);
}

term *term_distinct(store *store, term *const *args, uint32_t count)
{
    if (count < 2)
        return store->true_term;
    if (count == 2)
        return term_not(store, term_equal(store, args[0], args[1]));
    if (has_fewer_values_than(args[0]->sort, count))
        return store->false_term;
    arena *scratch = arena_open(store->budget);
    term **sorted = arena_copy(scratch, args, count * sizeof(term *));
    qsort(sorted, count, sizeof(term *), by_id);
    bool repeats = false;
    for (uint32_t i = 1; i < count; i++)
        repeats |= sorted[i - 1] == sorted[i];
    term *result = repeats || all_values(sorted, count)
                       ? term_boolean(store, !repeats)
                       : term_intern(store, TERM_DISTINCT, store->boolean, NULL, sorted, count);
    arena_close(scratch);
    return result;
}

term *term_fin(store *store, term *argument)
{
    if (argument->sort->facts.infinite_count == 0 || term_is_value(argument))
        return store->true_term;
    if (argument->sort->facts.finite_count == 0)
        return store->false_term;
    return term_intern(store, TERM_FIN, store->boolean, NULL, &argument, 1);
}

term *term_rebuild(store *store, term *original, term *const *args)
{
    if (original->arity == 0 || memcmp(original->args, args, original->arity * sizeof(term *)) == 0)
        return original;
    const binder *binder = original->binder;
    switch ((term_kind)original->kind) {
    case TERM_TEST:
        return term_test(store, original->symbol, args[0]);
    case TERM_EQUAL:
        return term_equal(store, args[0], args[1]);
    case TERM_DISTINCT:
        return term_distinct(store, args, original->arity);
    case TERM_FIN:
        return term_fin(store, args[0]);
    case TERM_NOT:
        return term_not(store, args[0]);
    case TERM_AND:
        return term_and(store, args, original->arity);
    case TERM_OR:
        return term_or(store, args, original->arity);
    case TERM_ITE:
        return term_ite(store, args[0], args[1], args[2]);
    case TERM_EXISTS:
        return term_exists_labelled(store, binder->variables, binder->count, args[0],
                                    binder->patterns, binder->pattern_count, binder->label);
    case TERM_LETREC:
        return term_letrec(store, binder->variables, args, binder->count, args[binder->count]);
    default:
        return term_apply(store, original->symbol, args);
    }
}
