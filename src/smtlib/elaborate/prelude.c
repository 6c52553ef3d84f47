#include "smtlib/elaborate/prelude.h"

#include "smtlib/elaborate/datatypes.h"

static const char list_source[] =
    "(declare-datatype List (par (T) (nil (insert (head T) (tail (List T))))))";
static const char nullable_source[] =
    "(declare-datatype Nullable (par (T) (nullable.null (nullable.some (nullable.val T)))))";

family *prelude_declare_sort(context *context, const node *name)
{
    const char *source = node_is(name, "List")       ? list_source
                         : node_is(name, "Nullable") ? nullable_source
                                                     : NULL;
    if (!source)
        return NULL;
    const node *command = syntax_parse(context->scratch, GOAL_COMMAND, source,
                                       (uint32_t)strlen(source), context->fault);
    names outer = context_hide_locals(context);
    declare_datatypes_command(context, command);
    context->locals = outer;
    family *declared = context_find_global(context, SPACE_SORT, name)->family;
    declared->is_prelude = true;
    return declared;
}

bool prelude_is_hidden(const context *context, const family *family)
{
    if (!family || !family->is_prelude)
        return false;
    node name = syntax_symbol(family->name);
    const binding *bound = context_find_global(context, SPACE_SORT, &name);
    return bound->kind != BINDING_FAMILY || bound->family != family;
}

bool prelude_declare_function(context *context, const node *name)
{
    node owner = syntax_symbol("Nullable");
    return name->kind == NODE_SYMBOL && node_starts_with(name, "nullable.") &&
           !context_find_global(context, SPACE_SORT, &owner) &&
           prelude_declare_sort(context, &owner);
}
