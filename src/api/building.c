/* Functions and terms. */
#include "api/handle.h"

#include "smtlib/command/commands.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "term/array.h"
#include "term/walk.h"

typedef struct {
    const char *name;
    size_t arity;
    const copse_sort *domain;
    copse_sort range;
} function_request;

typedef struct {
    const char *function;
    size_t count;
    const copse_term *arguments;
} application_request;

typedef struct {
    node_kind kind;
    size_t count;
    const copse_term *variables;
    copse_term body;
} quantifier_request;

typedef struct {
    copse_sort sort;
    copse_term element;
} array_request;

static uint64_t keep_elaborated(copse *solver, node written)
{
    return api_keep_term(solver, elaborate_any(&solver->session.context, &written));
}

static void make_function(copse *solver, void *data)
{
    const function_request *request = data;
    node parts[] = {api_name(solver, request->name),
                    api_list(solver, NODE_LIST, 0, request->arity, request->domain),
                    api_sort(solver, request->range)};
    for (size_t i = 0; i < request->arity; i++)
        parts[1].at[i] = api_sort(solver, request->domain[i]);
    execute_command(&solver->session, api_command(solver, COMMAND_DECLARE_FUN, 3, parts));
}

copse_status copse_declare_function(copse *solver, const char *name, size_t arity,
                                    const copse_sort *domain, copse_sort range)
{
    return api_call(solver, make_function, &(function_request){name, arity, domain, range});
}

static uint64_t make_constant(copse *solver, const void *data)
{
    function_request request = *(const function_request *)data;
    make_function(solver, &request);
    node parts[] = {api_name(solver, request.name), api_sort(solver, request.range)};
    return keep_elaborated(solver, (node){.kind = NODE_AS, .count = 2, .at = parts});
}

copse_term copse_constant(copse *solver, const char *name, copse_sort sort)
{
    return (copse_term){api_make(solver, make_constant, &(function_request){name, 0, NULL, sort})};
}

static uint64_t make_variable(copse *solver, const void *data)
{
    const function_request *request = data;
    const char *name = api_name(solver, request->name).text;
    sort *range = api_sort(solver, request->range).made;
    return api_keep_term(solver, term_variable(solver->session.context.store, name, range));
}

copse_term copse_variable(copse *solver, const char *name, copse_sort sort)
{
    return (copse_term){api_make(solver, make_variable, &(function_request){name, 0, NULL, sort})};
}

static uint64_t make_constant_array(copse *solver, const void *data)
{
    const array_request *request = data;
    context *context = &solver->session.context;
    sort *array = api_sort(solver, request->sort).made;
    node written = api_term(solver, request->element);
    if (array->kind != SORT_ARRAY)
        api_reject(solver, "the sort of a constant array must be an array sort");
    term *element = elaborate_term(context, &written, array->element, "the array's element");
    return api_keep_term(solver, term_array_const(context->store, array, element));
}

copse_term copse_constant_array(copse *solver, copse_sort array, copse_term element)
{
    return (copse_term){api_make(solver, make_constant_array, &(array_request){array, element})};
}

static uint64_t parse_term(copse *solver, const void *written)
{
    solver->session.context.source = written;
    return keep_elaborated(solver, api_parse(solver, GOAL_TERM, written));
}

copse_term copse_parse_term(copse *solver, const char *written)
{
    return (copse_term){api_make(solver, parse_term, written)};
}

static node function_syntax(copse *solver, const char *function)
{
    if (!function || function[0] != '(')
        return api_name(solver, function);
    node head = api_parse(solver, GOAL_TERM, function);
    if (head.kind != NODE_INDEXED && head.kind != NODE_AS)
        api_reject(solver, "a function in parentheses must start with _ or as");
    solver->session.context.source = function;
    return head;
}

static uint64_t make_application(copse *solver, const void *data)
{
    const application_request *request = data;
    node application = api_list(solver, NODE_APPLY, 1, request->count, request->arguments);
    application.at[0] = function_syntax(solver, request->function);
    for (size_t i = 0; i < request->count; i++)
        application.at[i + 1] = api_term(solver, request->arguments[i]);
    return keep_elaborated(solver, application);
}

copse_term copse_apply(copse *solver, const char *function, size_t count,
                       const copse_term *arguments)
{
    application_request request = {function, count, arguments};
    return (copse_term){api_make(solver, make_application, &request)};
}

static uint64_t make_quantifier(copse *solver, const void *data)
{
    const quantifier_request *request = data;
    context *context = &solver->session.context;
    node list = api_list(solver, NODE_LIST, 0, request->count, request->variables);
    term **variables = ARENA_ARRAY(context->scratch, term *, list.count);
    map seen = {0};
    for (uint32_t i = 0; i < list.count; i++) {
        variables[i] = api_term(solver, request->variables[i]).made;
        if (variables[i]->kind != TERM_VARIABLE ||
            !map_add(context->scratch, &seen, variables[i]->id))
            api_reject(solver, "a quantifier binds different variables from copse_variable");
    }
    node written = api_term(solver, request->body);
    term *body = elaborate_term(context, &written, context->store->boolean, "a quantifier's body");
    /* The user may bind a variable again, even inside this body, so the binder gets its own. */
    term **own = ARENA_ARRAY(context->scratch, term *, list.count);
    for (uint32_t i = 0; i < list.count; i++)
        own[i] = term_variable(context->store, variables[i]->name, variables[i]->sort);
    body = term_substitute(context->store, body, variables, own, list.count);
    return api_keep_term(solver, (request->kind == NODE_FORALL ? term_forall : term_exists)(
                                     context->store, own, list.count, body));
}

copse_term copse_forall(copse *solver, size_t count, const copse_term *variables, copse_term body)
{
    quantifier_request request = {NODE_FORALL, count, variables, body};
    return (copse_term){api_make(solver, make_quantifier, &request)};
}

copse_term copse_exists(copse *solver, size_t count, const copse_term *variables, copse_term body)
{
    quantifier_request request = {NODE_EXISTS, count, variables, body};
    return (copse_term){api_make(solver, make_quantifier, &request)};
}

static void write_term(copse *solver, void *shown)
{
    print_term(&solver->session.reply, api_term(solver, *(copse_term *)shown).made);
}

const char *copse_term_text(copse *solver, copse_term shown)
{
    return api_text(solver, write_term, &shown);
}
