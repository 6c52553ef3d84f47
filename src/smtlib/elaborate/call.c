#include "smtlib/elaborate/call.h"

#include "smtlib/elaborate/terms.h"

term *call_try_argument(context *context, call *call, uint32_t index, sort *hint)
{
    if (!call->arguments[index])
        call->arguments[index] = elaborate_with_hint(context, &call->written[index], hint);
    return call->arguments[index];
}

term *call_any_argument(context *context, call *call, uint32_t index)
{
    if (!call->arguments[index])
        call->arguments[index] = elaborate_any(context, &call->written[index]);
    return call->arguments[index];
}

term *call_argument(context *context, call *call, uint32_t index, sort *wanted)
{
    term *converted =
        convert_term(context, call_try_argument(context, call, index, wanted), wanted);
    if (!converted)
        call_reject_argument(context, call, index, show_sort(context, wanted));
    return call->arguments[index] = converted;
}

sort *call_common_sort(context *context, call *call, uint32_t first, sort *hint)
{
    sort *common = NULL;
    for (uint32_t i = first; i < call->count; i++)
        common = wider_sort(common, call_try_argument(context, call, i, common ? common : hint));
    return common;
}

void call_reject_argument(context *context, const call *call, uint32_t index, const char *wanted)
{
    const node *written = &call->written[index];
    reject(context, written, "%s expects %s as argument %u, but %s has sort %s",
           show_node(context, call->name), wanted, index + 1, show_node(context, written),
           show_sort(context, call->arguments[index]->sort));
}

static _Noreturn void reject_count(context *context, const call *call, const char *bound,
                                   uint32_t count)
{
    reject(context, call->name, "%s takes %s%u argument%s, but has %u",
           show_node(context, call->name), bound, count, plural(count), call->count);
}

void call_expect_count(context *context, const call *call, uint32_t count)
{
    if (call->count != count)
        reject_count(context, call, "", count);
}

void call_expect_at_least(context *context, const call *call, uint32_t count)
{
    if (call->count < count)
        reject_count(context, call, "at least ", count);
}
