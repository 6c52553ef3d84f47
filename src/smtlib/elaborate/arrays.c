#include "smtlib/elaborate/arrays.h"

#include "smtlib/elaborate/terms.h"
#include "term/array.h"

/* Reads from `array` at the argument with this place in the call. */
static term *select_at(context *context, call *call, term *array, uint32_t place)
{
    if (array->sort->kind != SORT_ARRAY && place == 1)
        call_reject_argument(context, call, 0, "an array");
    if (array->sort->kind != SORT_ARRAY)
        reject(context, &call->written[place], "%s has too many arguments for the sort %s",
               show_node(context, call->name), show_sort(context, call->arguments[0]->sort));
    return term_array_select(context->store, array,
                             call_argument(context, call, place, array->sort->index));
}

static term *apply_select(context *context, call *call)
{
    if (call->count < 2)
        call_expect_count(context, call, 2);
    term *read = call_any_argument(context, call, 0);
    for (uint32_t i = 1; i < call->count; i++)
        read = select_at(context, call, read, i);
    return read;
}

static term *apply_store(context *context, call *call)
{
    if (call->count < 3)
        call_expect_count(context, call, 3);
    uint32_t last = call->count - 1;
    term *outermost = call_try_argument(context, call, 0, call->hint);
    if (!outermost)
        return NULL;
    term **levels = ARENA_ARRAY(context->scratch, term *, last);
    levels[0] = outermost;
    for (uint32_t i = 1; i < last; i++)
        levels[i] = select_at(context, call, levels[i - 1], i);
    term *written = call_argument(context, call, last, levels[last - 1]->sort);
    for (uint32_t i = last - 1; i > 0; i--)
        written = term_array_store(context->store, levels[i - 1], call->arguments[i], written);
    return written;
}

/* NULL if no level of the array holds the element's sort. */
static term *constant_array(context *context, sort *array, term *element)
{
    if (array->kind != SORT_ARRAY)
        return NULL;
    budget_descend(context->store->budget);
    term *inner = convert_term(context, element, array->element);
    inner = inner ? inner : constant_array(context, array->element, element);
    return inner ? term_array_const(context->store, array, inner) : NULL;
}

static term *apply_const(context *context, call *call)
{
    call_expect_count(context, call, 1);
    sort *array = call->hint;
    if (!array)
        return NULL;
    if (array->kind != SORT_ARRAY)
        reject(context, call->name, "const makes an array, but the sort %s is wanted here",
               show_sort(context, array));
    term *made =
        constant_array(context, array, call_try_argument(context, call, 0, array->element));
    if (!made)
        call_reject_argument(context, call, 0, show_sort(context, array->element));
    return made;
}

call_handler *array_function_named(const node *name)
{
    if (node_is(name, "select"))
        return apply_select;
    return node_is(name, "store") ? apply_store : node_is(name, "const") ? apply_const : NULL;
}
