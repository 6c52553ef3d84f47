#include "smtlib/elaborate/higher_order.h"

#include "smtlib/elaborate/application.h"
#include "smtlib/elaborate/closures.h"
#include "smtlib/elaborate/terms.h"
#include "term/array.h"

term *elaborate_lambda(context *context, node *written, sort *hint)
{
    const node *list = &written->at[0];
    for (uint32_t i = 0; i < list->count; i++)
        hint = hint && hint->kind == SORT_ARRAY ? hint->element : NULL;
    uint32_t outer = context->locals.count;
    quantifier_hints *quantifier = context->quantifier;
    context->quantifier = NULL;
    term **variables = bind_variables(context, list);
    term *body = elaborate_with_hint(context, &written->at[1], hint);
    context->quantifier = quantifier;
    names_truncate(&context->locals, outer);
    if (!body)
        return NULL;
    term *converted = hint ? convert_term(context, body, hint) : NULL;
    return closure_new(context, variables, list->count, converted ? converted : body);
}

term *apply_function_value(context *context, call *call, term *function, uint32_t first)
{
    for (uint32_t i = first; i < call->count; i++) {
        if (function->sort->kind != SORT_ARRAY)
            reject(context, &call->written[i], "a term of sort %s is no function, and takes no %s",
                   show_sort(context, function->sort),
                   i == first ? "argument" : "further argument");
        function = term_array_select(context->store, function,
                                     call_argument(context, call, i, function->sort->index));
    }
    return function;
}

bool fits_as_function_value(const context *context, const symbol *function, const call *call)
{
    if (call->count > function->arity)
        return function->range->kind == SORT_ARRAY;
    return call->count < function->arity &&
           (call->hint ? call->hint->kind == SORT_ARRAY : context->has_function_values);
}

term *apply_curried(context *context, symbol *function, call *call)
{
    term **arguments = ARENA_ARRAY(context->scratch, term *, function->arity);
    for (uint32_t i = 0; i < function->arity; i++)
        arguments[i] = i < call->count ? call_argument(context, call, i, function->domain[i])
                                       : term_variable(context->store, "x", function->domain[i]);
    term *result = apply_or_expand(context, call->name, function, arguments);
    if (call->count > function->arity)
        return apply_function_value(context, call, result, function->arity);
    return closure_new(context, arguments + call->count, function->arity - call->count, result);
}

static term *apply_at(context *context, call *call)
{
    call_expect_at_least(context, call, 2);
    return apply_function_value(context, call, call_any_argument(context, call, 0), 1);
}

static term *apply_as_array(context *context, call *call)
{
    context->has_function_values = true;
    node name = call->name->at[1];
    term *function = elaborate_with_hint(context, &name, call->count ? NULL : call->hint);
    return function ? apply_function_value(context, call, function, 0) : NULL;
}

call_handler *higher_order_function_named(const node *name)
{
    if (name->kind != NODE_INDEXED)
        return node_is(name, "@") ? apply_at : NULL;
    bool names_function = name->count == 2 && name->at[1].kind == NODE_SYMBOL;
    return names_function && node_is(name->at, "as-array") ? apply_as_array : NULL;
}
