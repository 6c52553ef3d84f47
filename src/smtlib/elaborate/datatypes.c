#include "smtlib/elaborate/datatypes.h"

#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/regularity.h"
#include "smtlib/elaborate/sorts.h"

static bool fields_tell_parameters(context *context, const constructor_scheme *constructor,
                                   uint32_t parameter_count)
{
    bool *occurs = ARENA_ARRAY(context->scratch, bool, parameter_count);
    for (uint32_t i = 0; i < constructor->arity; i++)
        scheme_mark_parameters(context, &constructor->fields[i], occurs);
    return !memchr(occurs, false, parameter_count);
}

static constructor_scheme read_constructor(context *context, const node *written)
{
    arena *objects = &context->store->objects;
    constructor_scheme constructor = {.name = context_keep_name(context, written->at),
                                      .arity = written->count - 1};
    constructor.selectors = arena_allocate(objects, constructor.arity * sizeof(char *));
    constructor.fields = arena_allocate(objects, constructor.arity * sizeof(scheme));
    for (uint32_t i = 0; i < constructor.arity; i++) {
        const node *field = written->at[i + 1].at;
        constructor.selectors[i] = context_keep_name(context, &field[0]);
        constructor.fields[i] = elaborate_scheme(context, objects, &field[1]);
    }
    return constructor;
}

static void read_constructors(context *context, const datatype_syntax *datatype)
{
    family *family = datatype->family;
    if (datatype->parameters)
        bind_sort_parameters(context, datatype->parameters);
    family->constructor_count = datatype->constructors->count;
    family->constructors = arena_allocate(&context->store->objects,
                                          family->constructor_count * sizeof(constructor_scheme));
    for (uint32_t i = 0; i < family->constructor_count; i++) {
        constructor_scheme *constructor = &family->constructors[i];
        *constructor = read_constructor(context, &datatype->constructors->at[i]);
        constructor->qualified =
            family->arity > 0 && !fields_tell_parameters(context, constructor, family->arity);
    }
    names_truncate(&context->locals, 0);
}

/* Whether a datatype has a value does not depend on its arguments, so one instance tells. */
static void try_an_instance(context *context, const datatype_syntax *datatype)
{
    sort **arguments = ARENA_ARRAY(context->scratch, sort *, datatype->family->arity);
    for (uint32_t i = 0; i < datatype->family->arity; i++)
        arguments[i] = context->store->boolean;
    context_mark before = context_save(context);
    family_instance(context, datatype->name, datatype->family, arguments);
    context_restore(context, before);
}

static void bind_member(context *context, family *family, const node *name, uint32_t constructor,
                        uint32_t field)
{
    if (family->arity > 0) {
        bind_generic(context, name, family_member(context, family, constructor, field));
        return;
    }
    symbol *made = family->only_instance->constructors[constructor];
    bind_symbol(context, name, field == GENERIC_NO_FIELD ? made : made->selectors[field]);
}

static void bind_members(context *context, const datatype_syntax *datatype)
{
    for (uint32_t i = 0; i < datatype->constructors->count; i++) {
        const node *written = &datatype->constructors->at[i];
        bind_member(context, datatype->family, written->at, i, GENERIC_NO_FIELD);
        for (uint32_t j = 1; j < written->count; j++)
            bind_member(context, datatype->family, written->at[j].at, i, j - 1);
    }
}

static void declare_datatypes(context *context, sort_kind kind, datatype_syntax *datatypes,
                              uint32_t count)
{
    datatype_syntax *end = datatypes + count;
    bool parametric = false;
    for (datatype_syntax *each = datatypes; each < end; each++) {
        each->family =
            bind_family(context, each->name, each->parameters ? each->parameters->count : 0);
        each->family->kind = kind;
        each->family->place = (uint32_t)(each - datatypes) + 1;
        parametric |= each->family->arity > 0;
    }
    for (datatype_syntax *each = datatypes; each < end; each++)
        read_constructors(context, each);
    if (parametric)
        check_regularity(context, datatypes, count);
    for (datatype_syntax *each = datatypes; each < end; each++) {
        each->family->place = 0;
        if (each->family->arity == 0)
            family_instance(context, each->name, each->family, NO_SORTS);
    }
    for (datatype_syntax *each = datatypes; each < end; each++) {
        if (each->family->arity > 0)
            try_an_instance(context, each);
        bind_members(context, each);
    }
}

static datatype_syntax named_datatype(const node *name, const node *body)
{
    if (body->kind == NODE_PAR)
        return (datatype_syntax){name, &body->at[0], &body->at[1], NULL};
    return (datatype_syntax){name, NULL, body, NULL};
}

static datatype_syntax announced_datatype(context *context, const node *heading, const node *body)
{
    datatype_syntax datatype = named_datatype(&heading->at[0], body);
    uint32_t arity = context_number(context, &heading->at[1], 0, MOST_SORT_PARAMETERS, "the arity");
    uint32_t given = datatype.parameters ? datatype.parameters->count : 0;
    if (arity != given)
        reject(context, body, "%s is announced with %u sort parameter%s, but declared with %u",
               show_node(context, datatype.name), arity, plural(arity), given);
    return datatype;
}

void declare_datatypes_command(context *context, const node *command)
{
    bool inductive = command->command == COMMAND_DECLARE_DATATYPE ||
                     command->command == COMMAND_DECLARE_DATATYPES;
    sort_kind kind = inductive ? SORT_DATATYPE : SORT_CODATATYPE;
    const node *heads = &command->at[0];
    const node *bodies = &command->at[1];
    if (heads->kind == NODE_SYMBOL) {
        datatype_syntax only = named_datatype(heads, bodies);
        declare_datatypes(context, kind, &only, 1);
        return;
    }
    bool announced = heads->count > 0 && heads->at[0].kind == NODE_LIST;
    if (announced && heads->count != bodies->count)
        reject(context, bodies, "%u sort%s announced, but there %s %u list%s of constructors",
               heads->count, heads->count == 1 ? " is" : "s are", bodies->count == 1 ? "is" : "are",
               bodies->count, plural(bodies->count));
    datatype_syntax *datatypes = ARENA_ARRAY(context->scratch, datatype_syntax, bodies->count);
    for (uint32_t i = 0; i < bodies->count; i++) {
        const node *body = &bodies->at[i];
        datatypes[i] = announced ? announced_datatype(context, &heads->at[i], body)
                                 : (datatype_syntax){&body->at[0], heads, &body->at[1], NULL};
    }
    declare_datatypes(context, kind, datatypes, bodies->count);
}
