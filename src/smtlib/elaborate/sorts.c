#include "smtlib/elaborate/sorts.h"

#include "smtlib/elaborate/prelude.h"
#include "smtlib/elaborate/unsupported.h"

static scheme substitute(context *context, arena *arena, const scheme *body,
                         const scheme *arguments)
{
    if (!body->family)
        return body->sort ? *body : arguments[body->parameter];
    budget_descend(context->store->budget);
    scheme copy = {.family = body->family};
    copy.arguments = ARENA_ARRAY(arena, scheme, copy.family->arity);
    for (uint32_t i = 0; i < copy.family->arity; i++)
        copy.arguments[i] = substitute(context, arena, &body->arguments[i], arguments);
    return copy;
}

static void expect_arguments(context *context, const node *name, uint32_t wanted, uint32_t given)
{
    if (wanted != given)
        reject(context, name, "the sort %s takes %u argument%s, but has %u",
               show_node(context, name), wanted, plural(wanted), given);
}

/* Inside its own declaration a datatype may be written without its parameters, as in version 2.5.
 */
static scheme apply_family(context *context, arena *arena, family *family, const node *name,
                           uint32_t count)
{
    if (family->only_instance && count == 0)
        return (scheme){.sort = family->only_instance};
    bool implicit = count == 0 && family->place && family->arity == context->locals.count;
    if (!implicit)
        expect_arguments(context, name, family->arity, count);
    scheme *arguments = ARENA_ARRAY(arena, scheme, family->arity);
    for (uint32_t i = 0; i < family->arity; i++)
        arguments[i] =
            implicit ? (scheme){.parameter = i} : elaborate_scheme(context, arena, name + 1 + i);
    if (family->alias)
        return substitute(context, arena, family->alias, arguments);
    return (scheme){.family = family, .arguments = arguments};
}

static sort *indexed_sort(context *context, const node *written)
{
    const family *unsupported = unsupported_family(context, written, 0);
    if (unsupported)
        return unsupported->only_instance;
    if (!node_is(&written->at[0], "BitVec") || written->count != 2)
        reject(context, written, "%s is not a sort; the one with an index is (_ BitVec width)",
               show_node(context, written));
    uint32_t width = context_number(context, &written->at[1], 1, WIDEST_BITVECTOR, "the width");
    return sort_builtin(context->store, SORT_BITVECTOR, width);
}

static sort *builtin_sort(context *context, const node *name)
{
    if (node_is(name, "Bool"))
        return context->store->boolean;
    if (node_is(name, "Int"))
        return sort_builtin(context->store, SORT_INT, 0);
    if (node_is(name, "Real"))
        return sort_builtin(context->store, SORT_REAL, 0);
    return node_is(name, "String") ? sort_builtin(context->store, SORT_STRING, 0) : NULL;
}

static family *builtin_family(context *context, const node *name, uint32_t count)
{
    if (node_is(name, "Tuple") || (node_is(name, "UnitTuple") && count == 0))
        return tuple_family(context, count);
    family *known = count == 1 ? prelude_declare_sort(context, name) : NULL;
    known = known ? known : unsupported_family(context, name, count);
    if (known)
        return known;
    reject_unknown(context, SPACE_SORT, name, "Bool Int Real String Array Tuple");
}

/* The last of the sorts is the elements', and each of the others indexes one level. */
static scheme nested_arrays(context *context, arena *arena, const node *name, uint32_t count)
{
    if (count < 2)
        expect_arguments(context, name, 2, count);
    scheme *parts = ARENA_ARRAY(context->scratch, scheme, count);
    for (uint32_t i = 0; i < count; i++)
        parts[i] = elaborate_scheme(context, arena, name + 1 + i);
    for (uint32_t i = count - 1; i-- > 0;)
        parts[i] = array_scheme(context, arena, parts[i], parts[i + 1]);
    return parts[0];
}

scheme elaborate_scheme(context *context, arena *arena, const node *written)
{
    if (written->kind == NODE_MADE)
        return (scheme){.sort = written->made};
    if (written->kind == NODE_INDEXED)
        return (scheme){.sort = indexed_sort(context, written)};
    budget_descend(context->store->budget);
    const node *name = written->kind == NODE_APPLY ? written->at : written;
    uint32_t count = written->kind == NODE_APPLY ? written->count - 1 : 0;
    if ((written->kind == NODE_APPLY && written->count == 0) || name->kind != NODE_SYMBOL)
        reject(context, written, "%s is not a sort", show_node(context, written));
    const binding *bound = context_find(context, SPACE_SORT, name);
    if (bound && bound->kind == BINDING_FAMILY)
        return apply_family(context, arena, bound->family, name, count);
    bool is_function = !bound && (node_is(name, "=>") || node_is(name, "->"));
    context->has_function_values |= is_function;
    if (is_function || (!bound && node_is(name, "Array")))
        return nested_arrays(context, arena, name, count);

    scheme plain = {0};
    if (!bound)
        plain.sort = builtin_sort(context, name);
    else if (bound->kind == BINDING_SORT)
        plain.sort = bound->sort;
    else if (names_find(&context->locals, SPACE_SORT, name->text, name->count))
        plain.parameter = bound->index;
    else
        reject(context, name, "the sort parameter %s cannot be used here",
               show_node(context, name));
    if (!bound && !plain.sort)
        return apply_family(context, arena, builtin_family(context, name, count), name, count);
    expect_arguments(context, name, 0, count);
    return plain;
}

sort *elaborate_sort(context *context, const node *written)
{
    scheme closed = elaborate_scheme(context, context->scratch, written);
    return closed.sort ? closed.sort : scheme_instance(context, written, &closed, NO_SORTS);
}

void bind_sort_parameters(context *context, const node *list)
{
    uint32_t siblings = context->locals.count;
    for (uint32_t i = 0; i < list->count; i++)
        context_bind_local(context, SPACE_SORT, &list->at[i], BINDING_PARAMETER, siblings)->index =
            i;
}

binding *bind_sort_name(context *context, const node *name, binding_kind kind)
{
    binding *fresh = names_bind(&context->globals, SPACE_SORT, context_keep_name(context, name),
                                name->count, kind);
    const binding *older = fresh->older;
    if ((older && (older->kind != BINDING_FAMILY || !older->family->is_prelude)) ||
        node_is(name, "Bool"))
        reject(context, name, "the sort %s is already declared", show_node(context, name));
    return fresh;
}

family *bind_family(context *context, const node *name, uint32_t arity)
{
    family *fresh = ARENA_NEW(&context->store->objects, family);
    binding *bound = bind_sort_name(context, name, BINDING_FAMILY);
    fresh->name = bound->name;
    fresh->arity = arity;
    return bound->family = fresh;
}

void declare_sort(context *context, const node *name, uint32_t arity)
{
    family *declared = bind_family(context, name, arity);
    declared->kind = SORT_UNINTERPRETED;
    if (arity == 0)
        family_instance(context, name, declared, NO_SORTS);
}

void define_sort(context *context, const node *name, const node *parameters, const node *meaning)
{
    if (parameters->count == 0) {
        sort *named = elaborate_sort(context, meaning);
        bind_sort_name(context, name, BINDING_SORT)->sort = named;
        return;
    }
    arena *objects = &context->store->objects;
    bind_sort_parameters(context, parameters);
    scheme alias = elaborate_scheme(context, objects, meaning);
    bind_family(context, name, parameters->count)->alias =
        arena_copy(objects, &alias, sizeof alias);
}
