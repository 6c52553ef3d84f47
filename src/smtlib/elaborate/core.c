#include "smtlib/elaborate/core.h"

#include "smtlib/elaborate/overloads.h"

static term **formulas(context *context, call *call)
{
    for (uint32_t i = 0; i < call->count; i++)
        call_argument(context, call, i, context->store->boolean);
    return call->arguments;
}

static term **terms_of_one_sort(context *context, call *call)
{
    sort *common = call_common_sort(context, call, 0, NULL);
    if (!common)
        reject_ambiguous(context, &call->written[0]);
    for (uint32_t i = 0; i < call->count; i++)
        call_argument(context, call, i, common);
    return call->arguments;
}

static term *core_truth(context *context, call *call)
{
    call_expect_count(context, call, 0);
    return term_boolean(context->store, node_is(call->name, "true"));
}

static term *core_not(context *context, call *call)
{
    call_expect_count(context, call, 1);
    return term_not(context->store, *formulas(context, call));
}

static term *core_and(context *context, call *call)
{
    return term_and(context->store, formulas(context, call), call->count);
}

static term *core_or(context *context, call *call)
{
    return term_or(context->store, formulas(context, call), call->count);
}

static term *core_xor(context *context, call *call)
{
    call_expect_at_least(context, call, 1);
    term *parity = *formulas(context, call);
    for (uint32_t i = 1; i < call->count; i++)
        parity = term_not(context->store, term_equal(context->store, parity, call->arguments[i]));
    return parity;
}

static term *core_implies(context *context, call *call)
{
    call_expect_at_least(context, call, 2);
    term **parts = formulas(context, call);
    for (uint32_t i = 0; i + 1 < call->count; i++)
        parts[i] = term_not(context->store, parts[i]);
    return term_or(context->store, parts, call->count);
}

static term *core_equal(context *context, call *call)
{
    call_expect_at_least(context, call, 2);
    term **chain = terms_of_one_sort(context, call);
    for (uint32_t i = 0; i + 1 < call->count; i++)
        chain[i] = term_equal(context->store, chain[i], chain[i + 1]);
    return call->count == 2 ? chain[0] : term_and(context->store, chain, call->count - 1);
}

static term *core_distinct(context *context, call *call)
{
    call_expect_at_least(context, call, 1);
    return term_distinct(context->store, terms_of_one_sort(context, call), call->count);
}

static term *core_ite(context *context, call *call)
{
    call_expect_count(context, call, 3);
    term *condition = call_argument(context, call, 0, context->store->boolean);
    sort *common = call_common_sort(context, call, 1, call->hint);
    if (!common)
        return NULL;
    term *then = call_argument(context, call, 1, common);
    return term_ite(context->store, condition, then, call_argument(context, call, 2, common));
}

call_handler *core_named(const node *name)
{
    switch (name->count) {
    case 1:
        return node_is(name, "=") ? core_equal : NULL;
    case 2:
        return node_is(name, "or") ? core_or : node_is(name, "=>") ? core_implies : NULL;
    case 3:
        if (node_is(name, "not"))
            return core_not;
        if (node_is(name, "and"))
            return core_and;
        return node_is(name, "ite") ? core_ite : node_is(name, "xor") ? core_xor : NULL;
    default:
        if (node_is(name, "true") || node_is(name, "false"))
            return core_truth;
        return node_is(name, "distinct") ? core_distinct : NULL;
    }
}

call_handler *core_synonym_named(const node *name)
{
    if (node_is(name, "iff") || node_is(name, "equals"))
        return core_equal;
    return node_is(name, "implies") ? core_implies : node_is(name, "if") ? core_ite : NULL;
}
