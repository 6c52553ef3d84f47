/* Sorts with parameters in them, and how they match the store's sorts. */
#include "smtlib/elaborate/family.h"

#include "smtlib/print/print.h"

scheme array_scheme(context *context, arena *arena, scheme index, scheme element)
{
    static const char name[] = "Array";
    binding *known = names_find(&context->globals, SPACE_BUILT_IN, name, sizeof name);
    if (!known) {
        family arrays = {.name = name, .arity = 2, .kind = SORT_ARRAY};
        family *kept = arena_copy(&context->store->objects, &arrays, sizeof arrays);
        known = names_bind(&context->globals, SPACE_BUILT_IN, name, sizeof name, BINDING_FAMILY);
        known->family = kept;
    }
    scheme parts[] = {index, element};
    return (scheme){.family = known->family, .arguments = arena_copy(arena, parts, sizeof parts)};
}

bool scheme_matches(context *context, const scheme *scheme, sort *sort, struct sort **arguments)
{
    if (scheme->sort)
        return scheme->sort == sort;
    if (!scheme->family) {
        if (!arguments[scheme->parameter])
            arguments[scheme->parameter] = sort;
        return arguments[scheme->parameter] == sort;
    }
    budget_descend(context->store->budget);
    if (scheme->family->kind == SORT_ARRAY)
        return sort->kind == SORT_ARRAY &&
               scheme_matches(context, &scheme->arguments[0], sort->index, arguments) &&
               scheme_matches(context, &scheme->arguments[1], sort->element, arguments);
    if (family_of(sort) != scheme->family)
        return scheme->family->only_instance == sort;
    for (uint32_t i = 0; i < scheme->family->arity; i++)
        if (!scheme_matches(context, &scheme->arguments[i],
                            ((const sort_spelling *)sort->origin)->arguments[i], arguments))
            return false;
    return true;
}

void scheme_mark_parameters(context *context, const scheme *scheme, bool *occurs)
{
    budget_descend(context->store->budget);
    if (!scheme->sort && !scheme->family)
        occurs[scheme->parameter] = true;
    for (uint32_t i = 0; scheme->family && i < scheme->family->arity; i++)
        scheme_mark_parameters(context, &scheme->arguments[i], occurs);
}
