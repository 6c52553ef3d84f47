#include "smtlib/elaborate/structure.h"

#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/stand_ins.h"

/* The constructor that a tester of Nullable stands for; NULL for any other name. */
static const char *nullable_constructor(const node *name)
{
    if (node_is(name, "nullable.is_null"))
        return "nullable.null";
    return node_is(name, "nullable.is_some") ? "nullable.some" : NULL;
}

/* The constructor's name in (_ is C) or is-C, or the selector's in (_ update s). */
static node member_name(context *context, const node *name)
{
    const char *constructor = nullable_constructor(name);
    if (constructor)
        return syntax_symbol(constructor);
    if (name->kind == NODE_SYMBOL) {
        node rest = *name;
        rest.text += strlen("is-");
        rest.count -= (uint32_t)strlen("is-");
        return rest;
    }
    const node *index = &name->at[1];
    if (index->kind == NODE_APPLY && index->count == 3) /* z3's (name (sort...) sort) */
        index = index->at;
    if (name->count != 2 || index->kind != NODE_SYMBOL)
        reject(context, name, "%s takes one name as its index", show_node(context, name->at));
    return *index;
}

/* The member's sort if its name alone tells that, as a hint for the argument. */
static sort *likely_owner(context *context, const node *member)
{
    const binding *bound = context_find_global(context, SPACE_FUNCTION, member);
    if (!bound || bound->older || bound->kind != BINDING_SYMBOL)
        return NULL;
    return bound->symbol->kind == SYMBOL_SELECTOR ? bound->symbol->domain[0] : bound->symbol->range;
}

static term *apply_tester(context *context, call *call)
{
    call_expect_count(context, call, 1);
    node name = member_name(context, call->name);
    call_try_argument(context, call, 0, likely_owner(context, &name));
    term *subject = stand_in_to_view(context, call->name, call_any_argument(context, call, 0));
    return term_test(context->store,
                     require_member(context, &name, subject->sort, SYMBOL_CONSTRUCTOR), subject);
}

/* On another constructor an update changes nothing. */
static term *update_field(context *context, call *call, symbol *selector)
{
    store *store = context->store;
    term *subject = call->arguments[0];
    symbol *constructor = selector->constructor;
    term **fields = ARENA_ARRAY(context->scratch, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = i == selector->index ? call_argument(context, call, 1, selector->range)
                                         : term_select(store, constructor->selectors[i], subject);
    term *fits = term_test(store, constructor, subject);
    return term_ite(store, fits, term_apply(store, constructor, fields), subject);
}

static term *apply_update(context *context, call *call)
{
    call_expect_count(context, call, 2);
    node name = member_name(context, call->name);
    term *subject = call_try_argument(context, call, 0, call->hint);
    if (!subject)
        return NULL;
    const term *viewed = call->arguments[0] = stand_in_to_view(context, call->name, subject);
    symbol *selector = require_member(context, &name, viewed->sort, SYMBOL_SELECTOR);
    return stand_in_from_view(context, subject->sort, update_field(context, call, selector));
}

static term *apply_fin(context *context, call *call)
{
    call_expect_count(context, call, 1);
    return stand_in_fin(context, call->name, call_any_argument(context, call, 0));
}

static symbol *tuple_constructor(const sort *sort)
{
    return sort && family_of(sort) && family_of(sort)->is_tuple ? sort->constructors[0] : NULL;
}

static term *tuple_of(context *context, const node *where, term *const *fields, uint32_t count)
{
    sort **sorts = ARENA_ARRAY(context->scratch, sort *, count);
    for (uint32_t i = 0; i < count; i++)
        sorts[i] = fields[i]->sort;
    sort *tuple = family_instance(context, where, tuple_family(context, count), sorts);
    return term_apply(context->store, tuple->constructors[0], fields);
}

static term *apply_tuple(context *context, call *call)
{
    const symbol *hinted = tuple_constructor(call->hint);
    for (uint32_t i = 0; i < call->count; i++) {
        sort *hint = hinted && hinted->arity == call->count ? hinted->domain[i] : NULL;
        const term *field = call_try_argument(context, call, i, hint);
        if (!field)
            return NULL;
        if (hint && hint->kind == SORT_REAL && field->sort->kind == SORT_INT)
            call_argument(context, call, i, hint);
    }
    return tuple_of(context, call->name, call->arguments, call->count);
}

/* The selector that one of the indices picks from the first argument. */
static symbol *tuple_selector(context *context, call *call, uint32_t index)
{
    const symbol *constructor = tuple_constructor(call_any_argument(context, call, 0)->sort);
    if (!constructor || constructor->arity == 0)
        call_reject_argument(context, call, 0, "a tuple with fields");
    return constructor->selectors[context_number(context, &call->name->at[index], 0,
                                                 constructor->arity - 1, "the index of a field")];
}

static term *apply_tuple_select(context *context, call *call)
{
    call_expect_count(context, call, 1);
    symbol *selector = tuple_selector(context, call, 1);
    return term_select(context->store, selector, call->arguments[0]);
}

static term *apply_tuple_update(context *context, call *call)
{
    call_expect_count(context, call, 2);
    return update_field(context, call, tuple_selector(context, call, 1));
}

static term *apply_tuple_project(context *context, call *call)
{
    call_expect_count(context, call, 1);
    if (!tuple_constructor(call_any_argument(context, call, 0)->sort))
        call_reject_argument(context, call, 0, "a tuple");
    uint32_t count = call->name->kind == NODE_INDEXED ? call->name->count - 1 : 0;
    term **fields = ARENA_ARRAY(context->scratch, term *, count);
    for (uint32_t i = 0; i < count; i++)
        fields[i] =
            term_select(context->store, tuple_selector(context, call, i + 1), call->arguments[0]);
    return tuple_of(context, call->name, fields, count);
}

static bool names_projection(const node *name)
{
    return node_is(name, "tuple.project") || node_is(name, "tuple_project");
}

static call_handler *indexed_function_named(const node *identifier)
{
    const node *name = identifier->at;
    if (node_is(name, "is"))
        return apply_tester;
    if (node_is(name, "update") || node_is(name, "update-field"))
        return apply_update;
    if (names_projection(name))
        return apply_tuple_project;
    if (identifier->count != 2)
        return NULL;
    if (node_is(name, "tuple.select") || node_is(name, "tuple_select") || node_is(name, "tupSel"))
        return apply_tuple_select;
    return node_is(name, "tuple.update") || node_is(name, "tuple_update") ? apply_tuple_update
                                                                          : NULL;
}

call_handler *structure_function_named(context *context, const node *name)
{
    if (name->kind == NODE_INDEXED)
        return indexed_function_named(name);
    if (node_starts_with(name, "is-")) {
        node constructor = member_name(context, name);
        bool known =
            context_find(context, SPACE_FUNCTION, &constructor) || node_is(name, "is-tuple");
        return known ? apply_tester : NULL;
    }
    if (nullable_constructor(name))
        return apply_tester;
    if (node_is(name, "fin"))
        return apply_fin;
    if (node_is(name, "tuple") || node_is(name, "tuple.unit") || node_is(name, "mkTuple"))
        return apply_tuple;
    return names_projection(name) ? apply_tuple_project : NULL;
}
