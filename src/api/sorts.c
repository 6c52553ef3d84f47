/* Sorts and datatypes. */
#include "api/handle.h"

#include "smtlib/command/commands.h"
#include "smtlib/elaborate/sorts.h"
#include "smtlib/print/print.h"

#include <inttypes.h>

typedef struct {
    bool codata;
    size_t count;
    const copse_datatype *datatypes;
} datatypes_request;

static uint64_t parse_sort(copse *solver, const void *written)
{
    node parsed = api_parse(solver, GOAL_SORT, written);
    solver->session.context.source = written;
    return api_keep_sort(solver, elaborate_sort(&solver->session.context, &parsed));
}

copse_sort copse_parse_sort(copse *solver, const char *written)
{
    return (copse_sort){api_make(solver, parse_sort, written)};
}

static uint64_t make_sort(copse *solver, const void *written)
{
    node name = api_name(solver, written);
    declare_sort(&solver->session.context, &name, 0);
    return api_keep_sort(solver, elaborate_sort(&solver->session.context, &name));
}

copse_sort copse_declare_sort(copse *solver, const char *name)
{
    return (copse_sort){api_make(solver, make_sort, name)};
}

static node constructor_syntax(copse *solver, const copse_constructor *constructor)
{
    node list = api_list(solver, NODE_LIST, 1, constructor->field_count, constructor->fields);
    list.at[0] = api_name(solver, constructor->name);
    for (size_t i = 0; i < constructor->field_count; i++) {
        node *field = &list.at[i + 1];
        *field = api_list(solver, NODE_LIST, 2, 0, NULL);
        field->at[0] = api_name(solver, constructor->fields[i].selector);
        field->at[1] = api_parse(solver, GOAL_SORT, constructor->fields[i].sort);
    }
    return list;
}

static void make_datatypes(copse *solver, void *data)
{
    const datatypes_request *request = data;
    node parts[] = {{.kind = NODE_LIST},
                    api_list(solver, NODE_LIST, 0, request->count, request->datatypes)};
    for (size_t i = 0; i < request->count; i++) {
        const copse_datatype *datatype = &request->datatypes[i];
        if (datatype->constructor_count == 0)
            api_reject(solver, "a datatype needs at least one constructor");
        node *pair = &parts[1].at[i];
        *pair = api_list(solver, NODE_LIST, 2, 0, NULL);
        pair->at[0] = api_name(solver, datatype->name);
        pair->at[1] =
            api_list(solver, NODE_LIST, 0, datatype->constructor_count, datatype->constructors);
        for (size_t j = 0; j < datatype->constructor_count; j++)
            pair->at[1].at[j] = constructor_syntax(solver, &datatype->constructors[j]);
    }
    command_kind kind = request->codata ? COMMAND_DECLARE_CODATATYPES : COMMAND_DECLARE_DATATYPES;
    execute_command(&solver->session, api_command(solver, kind, 2, parts));
}

copse_status copse_declare_datatypes(copse *solver, bool codata, size_t count,
                                     const copse_datatype *datatypes)
{
    return api_call(solver, make_datatypes, &(datatypes_request){codata, count, datatypes});
}

sort *api_bitvector_sort(copse *solver, uint32_t width)
{
    const char *written = arena_format(&solver->session.scratch, "(_ BitVec %" PRIu32 ")", width);
    node parsed = api_parse(solver, GOAL_SORT, written);
    solver->session.context.source = written;
    return elaborate_sort(&solver->session.context, &parsed);
}

static uint64_t make_bitvector_sort(copse *solver, const void *width)
{
    return api_keep_sort(solver, api_bitvector_sort(solver, *(const uint32_t *)width));
}

copse_sort copse_bitvector_sort(copse *solver, uint32_t width)
{
    return (copse_sort){api_make(solver, make_bitvector_sort, &width)};
}

static uint64_t make_array_sort(copse *solver, const void *data)
{
    const copse_sort *parts = data;
    sort *index = api_sort(solver, parts[0]).made;
    sort *element = api_sort(solver, parts[1]).made;
    return api_keep_sort(solver, sort_array(solver->session.context.store, index, element));
}

copse_sort copse_array_sort(copse *solver, copse_sort index, copse_sort element)
{
    return (copse_sort){api_make(solver, make_array_sort, (copse_sort[]){index, element})};
}

static uint64_t take_sort(copse *solver, const void *sorted)
{
    const term *found = api_term(solver, *(const copse_term *)sorted).made;
    return api_keep_sort(solver, found->sort);
}

copse_sort copse_term_sort(copse *solver, copse_term sorted)
{
    return (copse_sort){api_make(solver, take_sort, &sorted)};
}

static void write_sort(copse *solver, void *shown)
{
    print_sort(&solver->session.reply, api_sort(solver, *(copse_sort *)shown).made);
}

const char *copse_sort_text(copse *solver, copse_sort shown)
{
    return api_text(solver, write_sort, &shown);
}
