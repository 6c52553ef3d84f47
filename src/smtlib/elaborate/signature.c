#include "smtlib/elaborate/signature.h"

#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/terms.h"
#include "term/walk.h"

uint32_t signature_count(const node *command)
{
    return command->command == COMMAND_DEFINE_FUNS_REC ? command->at[0].count : 1;
}

signature signature_at(node *command, uint32_t index)
{
    static const node empty = {.kind = NODE_LIST};
    command_kind kind = command->command;
    bool grouped = kind == COMMAND_DEFINE_FUNS_REC;
    node *part = grouped ? command->at[0].at[index].at : command->at;
    signature found = {.name = part++, .recursive = grouped || kind == COMMAND_DEFINE_FUN_REC};
    bool is_body_outside = part->kind == NODE_PAR && part->count < 4;
    if (part->kind == NODE_PAR) {
        found.sort_parameters = part->at;
        part = part->at + 1;
    }
    bool is_constant = kind == COMMAND_DECLARE_CONST || kind == COMMAND_DEFINE_CONST;
    found.domain = is_constant ? &empty : part++;
    found.range = part++;
    if (grouped)
        found.body = &command->at[1].at[index];
    else if (kind != COMMAND_DECLARE_FUN && kind != COMMAND_DECLARE_CONST)
        found.body = is_body_outside ? &command->at[2] : part;
    return found;
}

symbol *signature_symbol(context *context, const signature *signature)
{
    uint32_t arity = signature->domain->count;
    sort **domain = arena_allocate(context->scratch, arity * sizeof(sort *));
    for (uint32_t i = 0; i < arity; i++)
        domain[i] = elaborate_sort(context, signature_domain(signature, i));
    sort *range = elaborate_sort(context, signature->range);
    const char *name =
        arena_string(context->scratch, signature->name->text, signature->name->count);
    symbol *function = symbol_function(context->store, name, arity, domain, range);
    function->recursive = signature->recursive;
    return function;
}

/* Macros share the variable for a parameter of one name and sort. Then a call that passes the
 * parameters on copies nothing, and a chain of such macros stays linear. */
static term *shared_parameter(context *context, const node *name, sort *sort)
{
    const binding *known = names_find(&context->globals, SPACE_PARAMETER, name->text, name->count);
    if (known && known->term->sort == sort)
        return known->term;
    term *fresh = term_variable(context->store,
                                arena_string(context->scratch, name->text, name->count), sort);
    names_bind(&context->globals, SPACE_PARAMETER, fresh->name, name->count, BINDING_TERM)->term =
        fresh;
    return fresh;
}

static term **bind_parameters(context *context, const node *list, const symbol *function)
{
    term **parameters = ARENA_ARRAY(&context->store->objects, term *, list->count);
    uint32_t siblings = context->locals.count;
    for (uint32_t i = 0; i < list->count; i++) {
        const node *name = &list->at[i].at[0];
        parameters[i] = shared_parameter(context, name, function->domain[i]);
        context_bind_local(context, SPACE_FUNCTION, name, BINDING_TERM, siblings)->term =
            parameters[i];
    }
    return parameters;
}

/* The solver expects each definition that it is given to have variables of its own. */
static definition with_own_parameters(store *store, definition shared, uint32_t count)
{
    term **own = ARENA_ARRAY(&store->objects, term *, count);
    for (uint32_t i = 0; i < count; i++)
        own[i] = term_variable(store, shared.parameters[i]->name, shared.parameters[i]->sort);
    return (definition){own, term_substitute(store, shared.body, shared.parameters, own, count)};
}

/* Macros that call each other can grow exponentially, and no limit holds outside a check. So when
 * memory is getting short, one that has outgrown its text is left for the solver to unfold. */
static bool is_too_large_to_expand(const context *context, const signature *signature,
                                   uint32_t term_count)
{
    /* Terms beyond the length of the text. Halving it leaves smaller macros unexpanded. */
    enum { HARMLESS_GROWTH = 1 << 13 };
    uint32_t text_length = signature->body->end - signature->body->start;
    return signature->domain->count > 0 && term_count > HARMLESS_GROWTH + text_length &&
           context->store->budget->memory >> 20 >= context->macro_megabytes;
}

/* A script without function values means its arrays as data. */
static bool is_higher_order(const context *context, const symbol *function)
{
    for (uint32_t i = 0; context->has_function_values && i < function->arity; i++)
        if (function->domain[i]->kind == SORT_ARRAY)
            return true;
    return false;
}

void signature_define(context *context, const signature *signature, symbol *function)
{
    if (!signature->body)
        return;
    uint32_t outer = context->locals.count;
    uint32_t first_term = context->store->terms.size;
    term **parameters = bind_parameters(context, signature->domain, function);
    term *body = elaborate_term(context, signature->body, function->range, "the body");
    names_truncate(&context->locals, outer);
    function->definition = (definition){parameters, body};
    function->recursive |=
        is_too_large_to_expand(context, signature, context->store->terms.size - first_term);
    if (!function->recursive)
        return;
    function->definition =
        with_own_parameters(context->store, function->definition, function->arity);
    if (is_higher_order(context, function))
        context_record(context, RECORD_HIGHER_ORDER, function->id, function);
    else
        VECTOR_PUSH(context->scratch, context->recursive, function);
}
