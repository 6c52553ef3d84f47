#include "smtlib/elaborate/application.h"

#include "smtlib/elaborate/arrays.h"
#include "smtlib/elaborate/core.h"
#include "smtlib/elaborate/derived.h"
#include "smtlib/elaborate/literals.h"
#include "smtlib/elaborate/operators.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/prelude.h"
#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/structure.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/elaborate/unsupported.h"
#include "term/walk.h"

static term *apply_symbol(context *context, symbol *function, call *call)
{
    for (uint32_t i = 0; i < call->count; i++)
        call_argument(context, call, i, function->domain[i]);
    const definition *macro = &function->definition;
    if (!macro->body || function->recursive)
        return term_apply(context->store, function, call->arguments);
    if (call->count == 0)
        return macro->body;
    return term_substitute(context->store, macro->body, macro->parameters, call->arguments,
                           call->count);
}

static call_handler *builtin_named(context *context, const node *name)
{
    call_handler *builtin = name->kind == NODE_SYMBOL ? core_named(name) : NULL;
    builtin = builtin ? builtin : structure_function_named(context, name);
    builtin = builtin ? builtin : core_synonym_named(name);
    builtin = builtin ? builtin : array_function_named(name);
    builtin = builtin ? builtin : operator_named(name);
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
    reject_if_unsupported(context, SPACE_FUNCTION, name);
    if (name != call->name)
        reject(context, call->name, "%s is not a known function", show_node(context, call->name));
    if (context_find(context, SPACE_FUNCTION, name))
        reject(context, name, "%s is a variable, and takes no arguments", show_node(context, name));
    reject_unknown(context, SPACE_FUNCTION, name, CORE_NAMES " fin let forall exists match");
}

OUT_OF_LINE static term *apply_overloaded(context *context, const binding *newest, call *call)
{
    for (uint32_t i = 0; i < call->count; i++)
        call_try_argument(context, call, i, NULL);
    resolution chosen = resolve_overloads(context, newest, call);
    if (chosen.symbol)
        return apply_symbol(context, chosen.symbol, call);
    if (chosen.any_fits)
        return NULL;
    if (call->count > 0 && builtin_named(context, call->name))
        return apply_undeclared(context, call);
    if (newest->older || newest->kind == BINDING_GENERIC || newest->symbol->arity != call->count)
        reject_unfit(context, newest, call);
    return apply_symbol(context, newest->symbol, call); /* to say which argument is wrong */
}

static term *apply_declared(context *context, const binding *newest, call *call)
{
    if (newest->older || newest->kind == BINDING_GENERIC || newest->symbol->arity != call->count)
        return apply_overloaded(context, newest, call);
    symbol *only = newest->symbol;
    bool fits = true;
    for (uint32_t i = 0; i < call->count; i++)
        fits &= call_try_argument(context, call, i, only->domain[i])->sort == only->domain[i];
    return fits ? apply_symbol(context, only, call) : apply_overloaded(context, newest, call);
}

static term *apply_name(context *context, call *call)
{
    const node *name = call->name;
    if (name->kind == NODE_INDEXED)
        return apply_undeclared(context, call);
    const binding *bound =
        call->count == 0 ? names_find(&context->locals, SPACE_FUNCTION, name->text, name->count)
                         : NULL;
    if (bound)
        return bound->term;
    call_handler *core = core_named(name);
    if (core && !context->overloads_core)
        return core(context, call);
    bound = names_find(&context->globals, SPACE_FUNCTION, name->text, name->count);
    if (!bound && prelude_declare_function(context, name))
        bound = names_find(&context->globals, SPACE_FUNCTION, name->text, name->count);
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

term *elaborate_application(context *context, node *written, sort *hint)
{
    term *few[3] = {NULL};
    call call = {.name = written, .arguments = few, .hint = hint};
    if (written->kind == NODE_APPLY) {
        call.name = written->at;
        call.written = written->at + 1;
        call.count = written->count - 1;
    }
    if (call.count > sizeof few / sizeof *few)
        call.arguments = ARENA_ARRAY(context->scratch, term *, call.count);
    return (call.name->kind == NODE_AS ? apply_ascribed : apply_name)(context, &call);
}
