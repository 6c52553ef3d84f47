#include "smtlib/elaborate/application.h"

#include "smtlib/elaborate/arrays.h"
#include "smtlib/elaborate/core.h"
#include "smtlib/elaborate/derived.h"
#include "smtlib/elaborate/higher_order.h"
#include "smtlib/elaborate/literals.h"
#include "smtlib/elaborate/operators.h"
#include "smtlib/elaborate/orders.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/prelude.h"
#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/stencil.h"
#include "smtlib/elaborate/structure.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/elaborate/unsupported.h"
#include "term/walk.h"

term *apply_or_expand(context *context, const node *name, symbol *function, term *const *arguments)
{
    if (function->internal) {
        const char *cause = context_recall(context, RECORD_UNUSABLE, function->id);
        if (cause)
            reject_unusable(context, name, cause);
        if (!context->is_in_rule && context_recall(context, RECORD_RULE_VARIABLE, function->id))
            reject(context, name, "%s is from declare-var, and may stand only in a rule or a query",
                   show_node(context, name));
    }
    const definition *macro = &function->definition;
    if (!macro->body || function->recursive)
        return term_apply(context->store, function, arguments);
    if (function->arity == 0)
        return macro->body;
    return term_substitute(context->store, macro->body, macro->parameters, arguments,
                           function->arity);
}

static term *apply_symbol(context *context, symbol *function, call *call)
{
    for (uint32_t i = 0; i < call->count; i++)
        call_argument(context, call, i, function->domain[i]);
    return apply_or_expand(context, call->name, function, call->arguments);
}

call_handler *builtin_named(context *context, const node *name)
{
    call_handler *builtin = name->kind == NODE_SYMBOL ? core_named(name) : NULL;
    builtin = builtin ? builtin : structure_function_named(context, name);
    builtin = builtin ? builtin : core_synonym_named(name);
    builtin = builtin ? builtin : array_function_named(name);
    builtin = builtin ? builtin : operator_named(name);
    builtin = builtin ? builtin : higher_order_function_named(name);
    builtin = builtin ? builtin : order_named(name);
    return builtin ? builtin : derived_operator_named(name);
}

OUT_OF_LINE static term *apply_undeclared(context *context, call *call)
{
    call_handler *builtin = builtin_named(context, call->name);
    if (builtin)
        return builtin(context, call);
    term *literal = call->count == 0 ? literal_named(context, call->name, call->hint) : NULL;
    if (literal)
        return literal;
    const node *name = call->name->kind == NODE_INDEXED ? call->name->at : call->name;
    reject_if_unsupported(context, name);
    if (name != call->name)
        reject(context, call->name, "%s is not a known function", show_node(context, call->name));
    if (context_find(context, SPACE_FUNCTION, name))
        reject(context, name, "%s is a variable, and takes no arguments", show_node(context, name));
    reject_unknown(context, SPACE_FUNCTION, name, CORE_NAMES " fin let forall exists match");
}

/* A polymorphic function's name alone, as a function value of the sort that is hinted. */
static term *generic_as_value(context *context, const generic *function, call *call)
{
    sort **arguments = ARENA_ARRAY(context->scratch, sort *, function->parameter_count);
    sort *rest = call->hint;
    for (uint32_t i = 0; i < function->arity; i++, rest = rest->element)
        if (!rest || rest->kind != SORT_ARRAY ||
            !scheme_matches(context, &function->domain[i], rest->index, arguments))
            return NULL;
    if (!scheme_matches(context, &function->range, rest, arguments))
        return NULL;
    for (uint32_t i = 0; i < function->parameter_count; i++)
        if (!arguments[i])
            return NULL;
    return apply_curried(context, function->instantiate(context, call->name, function, arguments),
                         call);
}

/* For a call that no declaration fits as it stands. */
static term *apply_unfit(context *context, const binding *newest, call *call)
{
    bool is_generic = newest->kind == BINDING_GENERIC;
    if (!newest->older && !is_generic && fits_as_function_value(context, newest->symbol, call))
        return apply_curried(context, newest->symbol, call);
    if (!newest->older && is_generic && call->count == 0 && context->has_function_values) {
        term *value = generic_as_value(context, newest->generic, call);
        if (value || !call->hint)
            return value;
    }
    if (newest->older || is_generic || newest->symbol->arity != call->count)
        reject_unfit(context, newest, call);
    return apply_symbol(context, newest->symbol, call); /* to say which argument is wrong */
}

OUT_OF_LINE static term *apply_overloaded(context *context, const binding *newest, call *call)
{
    for (uint32_t i = 0; i < call->count; i++)
        call_try_argument(context, call, i, NULL);
    const binding *settled = NULL;
    bool is_settled = stencil_has_choice(context, call->name, &settled);
    if (is_settled && !settled)
        return apply_undeclared(context, call);
    resolution found = is_settled ? resolve_function(context, settled, call)
                                  : resolve_overloads(context, newest, call);
    if (found.symbol) {
        stencil_note_choice(context, call->name, found.chosen);
        return apply_symbol(context, found.symbol, call);
    }
    if (found.any_fits)
        return NULL;
    if (call->count == 0 || !builtin_named(context, call->name))
        return apply_unfit(context, newest, call);
    stencil_note_choice(context, call->name, NULL);
    return apply_undeclared(context, call);
}

/* Whether the name and the number of arguments leave no choice of function. */
static bool is_only_choice(const binding *newest, uint32_t count)
{
    return !newest->older && !newest->hides_built_in && newest->kind != BINDING_GENERIC &&
           newest->symbol->arity == count;
}

static term *apply_declared(context *context, const binding *newest, call *call)
{
    return is_only_choice(newest, call->count) ? apply_symbol(context, newest->symbol, call)
                                               : apply_overloaded(context, newest, call);
}

OUT_OF_LINE static term *apply_indexed(context *context, call *call)
{
    const node *name = call->name;
    const generic *function = generic_at_sorts(context, name, call->count);
    if (!function)
        return apply_undeclared(context, call);
    sort **arguments = ARENA_ARRAY(context->scratch, sort *, function->parameter_count);
    for (uint32_t i = 0; i < function->parameter_count; i++)
        arguments[i] = elaborate_sort(context, &name->at[i + 1]);
    symbol *instance = function->instantiate(context, name, function, arguments);
    if (fits_as_function_value(context, instance, call))
        return apply_curried(context, instance, call);
    call_expect_count(context, call, instance->arity);
    return apply_symbol(context, instance, call);
}

static term *apply_name(context *context, call *call)
{
    const node *name = call->name;
    if (name->kind == NODE_INDEXED)
        return apply_indexed(context, call);
    const binding *bound =
        call->count == 0 || context->has_function_values
            ? names_find(&context->locals, SPACE_FUNCTION, name->text, name->count)
            : NULL;
    if (bound && (call->count == 0 || bound->term->sort->kind == SORT_ARRAY))
        return apply_function_value(context, call, bound->term, 0);
    call_handler *core = core_named(name);
    if (core && !context->overloads_core)
        return core(context, call);
    bound = context_find_global(context, SPACE_FUNCTION, name);
    if (!bound && prelude_declare_function(context, name))
        bound = context_find_global(context, SPACE_FUNCTION, name);
    if (core && bound && call->count == 0 && (!call->hint || call->hint->kind == SORT_BOOL))
        return call->hint ? core(context, call) : NULL; /* a `true` of the user's own */
    return bound ? apply_declared(context, bound, call) : apply_undeclared(context, call);
}

OUT_OF_LINE static term *apply_ascribed(context *context, call *call)
{
    const node *ascription = call->name;
    call->name = &ascription->at[0];
    call->hint = elaborate_sort(context, &ascription->at[1]);
    term *made = apply_name(context, call);
    term *converted = made ? convert_term(context, made, call->hint) : NULL;
    if (!converted)
        reject(context, ascription, "%s cannot have sort %s here", show_node(context, call->name),
               show_sort(context, call->hint));
    return converted;
}

/* NULL unless the node applies a declared function that is the only choice. */
static symbol *plain_callee(context *context, const node *written)
{
    if (written->kind != NODE_APPLY || written->count < 2 || written->at->kind != NODE_SYMBOL)
        return NULL;
    const binding *bound = context_find(context, SPACE_FUNCTION, written->at);
    bool is_plain =
        bound && bound->kind == BINDING_SYMBOL && is_only_choice(bound, written->count - 1);
    return is_plain ? bound->symbol : NULL;
}

/* Lists and numerals nest in their last argument, often very deeply. A loop follows that in a tenth
 * of the memory that the stack would take. */
OUT_OF_LINE static term *apply_chain(context *context, node *written, symbol *function)
{
    typedef struct {
        node *written;
        symbol *function;
    } link;
    VECTOR(link) chain = {0};
    term_vector arguments = {0};
    sort *hint = NULL;
    for (; function; function = plain_callee(context, written)) {
        budget_tick(context->store->budget, 2);
        VECTOR_PUSH(context->scratch, chain, (link){written, function});
        for (uint32_t i = 0; i + 1 < function->arity; i++)
            VECTOR_PUSH(context->scratch, arguments,
                        elaborate_with_hint(context, &written->at[i + 1], function->domain[i]));
        written = &written->at[function->arity];
        hint = function->domain[function->arity - 1];
    }
    term *inner = elaborate_with_hint(context, written, hint);
    while (chain.size > 0) {
        link next = VECTOR_POP(chain);
        VECTOR_PUSH(context->scratch, arguments, inner);
        arguments.size -= next.function->arity;
        call call = {next.written->at, next.written->at + 1, arguments.at + arguments.size,
                     next.function->arity, NULL};
        inner = apply_symbol(context, next.function, &call);
    }
    arena_discard(context->scratch, chain.at, chain.capacity * sizeof(link));
    return inner;
}

term *elaborate_application(context *context, node *written, sort *hint)
{
    /* Text of this length may nest deeply. Halving it looks up more names twice. */
    enum { LONG_TERM = 1 << 12 };
    bool may_be_chain = written->end - written->start >= LONG_TERM && !context->has_stand_ins;
    symbol *outermost = may_be_chain ? plain_callee(context, written) : NULL;
    if (outermost)
        return apply_chain(context, written, outermost);
    term *few[3] = {NULL};
    call call = {.name = written, .arguments = few, .hint = hint};
    if (written->kind == NODE_APPLY) {
        call.name = written->at;
        call.written = written->at + 1;
        call.count = written->count - 1;
    }
    if (call.count > sizeof few / sizeof *few)
        call.arguments = ARENA_ARRAY(context->scratch, term *, call.count);
    if (call.name->kind == NODE_LAMBDA)
        return apply_function_value(context, &call, elaborate_any(context, written->at), 0);
    return (call.name->kind == NODE_AS ? apply_ascribed : apply_name)(context, &call);
}
