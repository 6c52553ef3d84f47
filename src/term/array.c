#include "term/array.h"

#include "term/intern.h"

/* How many writes a new read looks past. More saves lemmas on chains with literal indices, but
 * each read of a long chain costs this many steps. */
enum { MOST_WRITES_SKIPPED = 256, MOST_OPERANDS = 3 };

static term *application(store *store, operator_kind operation, sort *range, term *const *args,
                         uint32_t arity)
{
    sort *domain[MOST_OPERANDS];
    for (uint32_t i = 0; i < arity; i++)
        domain[i] = args[i]->sort;
    symbol *applied = symbol_operator(store, operation, NULL, arity, domain, range);
    return term_intern(store, TERM_APPLY, range, applied, args, arity);
}

/* A term as base + offset, where the offset is a literal or NULL. */
typedef struct {
    const term *base, *offset;
} displaced;

static displaced split_offset(const term *index)
{
    bool is_sum = term_applies(index, OPERATOR_ADD) || term_applies(index, OPERATOR_BV_ADD);
    for (uint32_t i = 0; is_sum && index->arity == 2 && i < 2; i++) {
        const term *offset = index->args[i];
        if (offset->kind == TERM_LITERAL)
            return (displaced){index->args[1 - i], mpq_sgn(offset->number) ? offset : NULL};
    }
    return (displaced){index, NULL};
}

/* For two terms that are not the same. */
static bool plainly_differ(const term *left, const term *right)
{
    if (term_is_value(left) && term_is_value(right))
        return true;
    if (left->kind == TERM_CONSTRUCT && right->kind == TERM_CONSTRUCT)
        return left->symbol != right->symbol;
    displaced first = split_offset(left);
    displaced second = split_offset(right);
    return first.base == second.base && first.offset != second.offset;
}

term *term_array_select_verbatim(store *store, term *array, term *index)
{
    return application(store, OPERATOR_ARRAY_SELECT, array->sort->element, (term *[]){array, index},
                       2);
}

term *term_array_select(store *store, term *array, term *index)
{
    for (uint32_t skipped = 0; term_applies(array, OPERATOR_ARRAY_STORE); skipped++) {
        budget_tick(store->budget, 1);
        if (array->args[1] == index)
            return array->args[2];
        if (skipped == MOST_WRITES_SKIPPED || !plainly_differ(array->args[1], index))
            break;
        array = array->args[0];
    }
    if (term_applies(array, OPERATOR_ARRAY_CONST))
        return array->args[0];
    return term_array_select_verbatim(store, array, index);
}

static bool plainly_holds(const term *array, const term *index, const term *element)
{
    if (term_applies(array, OPERATOR_ARRAY_CONST))
        return array->args[0] == element;
    return term_applies(element, OPERATOR_ARRAY_SELECT) && element->args[0] == array &&
           element->args[1] == index;
}

term *term_array_store(store *store, term *array, term *index, term *element)
{
    if (term_applies(array, OPERATOR_ARRAY_STORE) && array->args[1] == index)
        array = array->args[0];
    if (plainly_holds(array, index, element))
        return array;
    return application(store, OPERATOR_ARRAY_STORE, array->sort, (term *[]){array, index, element},
                       3);
}

term *term_array_const(store *store, sort *sort, term *element)
{
    return application(store, OPERATOR_ARRAY_CONST, sort, &element, 1);
}

term *term_array_diff(store *store, term *left, term *right)
{
    return application(store, OPERATOR_ARRAY_DIFF, left->sort->index, (term *[]){left, right}, 2);
}

term *term_array_apply(store *store, symbol *operation, term *const *args)
{
    switch (operation->operation) {
    case OPERATOR_ARRAY_SELECT:
        return term_array_select(store, args[0], args[1]);
    case OPERATOR_ARRAY_STORE:
        return term_array_store(store, args[0], args[1], args[2]);
    default:
        return term_intern(store, TERM_APPLY, operation->range, operation, args, operation->arity);
    }
}
