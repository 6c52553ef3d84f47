#include "smtlib/elaborate/family.h"

#include "smtlib/elaborate/stand_ins.h"
#include "smtlib/elaborate/unsupported.h"
#include "smtlib/print/print.h"
#include "term/analysis.h"

typedef struct {
    sort_spelling spelling;
    const family *family;
} instance;

/* Datatypes are made in batches, since they may contain each other. */
typedef struct {
    sort *sort;
    const family *family;
    uint32_t depth; /* how many irregular instances lead to it in its batch */
} unfinished;

typedef struct {
    context *context;
    uint32_t first_sort;
    VECTOR(unfinished) datatypes;
    uint32_t depth; /* of the datatype whose fields are being made */
} batch;

/* An irregular datatype is spelt out to this depth, and in this many instances. Doubling them keeps
 * `sat` for deeper values, at the cost of sorts whose trees are exponentially large. */
enum { IRREGULAR_DEPTH = 6, IRREGULAR_INSTANCES = 128 };

static const instance *instance_of(const sort *sort)
{
    return sort->origin;
}

const family *family_of(const sort *sort)
{
    return sort->origin ? instance_of(sort)->family : NULL;
}

binding *instance_binding(context *context, const void *owner, sort *const *arguments,
                          uint32_t count, binding_kind kind)
{
    uint32_t size = (count + 1) * (uint32_t)sizeof(void *);
    const void **key = arena_allocate(context->scratch, size);
    key[0] = owner;
    for (uint32_t i = 0; i < count; i++)
        key[i + 1] = arguments[i];
    binding *known = names_find(&context->globals, SPACE_INSTANCE, (const char *)key, size);
    return known ? known
                 : names_bind(&context->globals, SPACE_INSTANCE,
                              arena_copy(&context->store->objects, key, size), size, kind);
}

static void spell_as_tuple_selector(store *store, symbol *selector)
{
    symbol_spelling *spelling = ARENA_NEW(&store->objects, symbol_spelling);
    spelling->verbatim = arena_format(&store->objects, "(_ tuple.select %u)", selector->index);
    selector->origin = spelling;
}

void symbol_qualify(symbol *symbol)
{
    /* The symbol may be older than the scope, so its spelling cannot be allocated there. */
    static const symbol_spelling qualified = {.qualified = true};
    symbol->origin = (void *)&qualified;
}

/* Then a datatype has values of every depth. */
static bool contains_itself(const family *family)
{
    for (uint32_t i = 0; family->kind == SORT_DATATYPE && i < family->constructor_count; i++)
        for (uint32_t j = 0; j < family->constructors[i].arity; j++)
            if (family->constructors[i].fields[j].family == family)
                return true;
    return false;
}

static sort *start_instance(batch *batch, family *family, sort *const *arguments)
{
    context *context = batch->context;
    store *store = context->store;
    if (family->kind == SORT_ARRAY)
        return sort_array(store, arguments[0], arguments[1]);
    sort **known =
        family->arity == 0 && !family->is_tuple
            ? &family->only_instance
            : &instance_binding(context, family, arguments, family->arity, BINDING_SORT)->sort;
    if (*known)
        return *known;
    bool is_cut_off =
        family->is_irregular && batch->depth > 0 &&
        (batch->depth >= IRREGULAR_DEPTH || batch->datatypes.size >= IRREGULAR_INSTANCES);
    if (family->kind == SORT_UNINTERPRETED || is_cut_off) {
        *known = sort_uninterpreted(store, family->name);
    } else {
        *known = sort_declare(store, family->kind, family->name, family->constructor_count);
        VECTOR_PUSH(context->scratch, batch->datatypes,
                    (unfinished){*known, family, batch->depth + family->is_irregular});
    }
    if (is_cut_off)
        stand_in_add(context, *known, STANDS_FOR_DEEP_INSTANCE, contains_itself(family));
    else if (family->is_unsupported)
        stand_in_add(context, *known, STANDS_FOR_UNSUPPORTED,
                     unsupported_sort_is_infinite(family->name, arguments, family->arity));
    if (known != &family->only_instance) {
        sort **kept = arena_copy(&store->objects, arguments, family->arity * sizeof(sort *));
        instance origin = {{family->arity, kept}, family};
        (*known)->origin = arena_copy(&store->objects, &origin, sizeof origin);
    }
    return *known;
}

static sort *start_scheme(batch *batch, const scheme *scheme, sort *const *arguments)
{
    if (scheme->sort)
        return scheme->sort;
    if (!scheme->family)
        return arguments[scheme->parameter];
    budget_descend(batch->context->store->budget);
    uint32_t arity = scheme->family->arity;
    sort **inner = arena_allocate(batch->context->scratch, arity * sizeof(sort *));
    for (uint32_t i = 0; i < arity; i++)
        inner[i] = start_scheme(batch, &scheme->arguments[i], arguments);
    return start_instance(batch, scheme->family, inner);
}

static void add_constructors(batch *batch, unfinished datatype)
{
    context *context = batch->context;
    batch->depth = datatype.depth;
    const instance *origin = instance_of(datatype.sort);
    sort *const *arguments = origin ? origin->spelling.arguments : NO_SORTS;
    for (uint32_t i = 0; i < datatype.family->constructor_count; i++) {
        const constructor_scheme *shape = &datatype.family->constructors[i];
        sort **fields = arena_allocate(context->scratch, shape->arity * sizeof(sort *));
        for (uint32_t j = 0; j < shape->arity; j++)
            fields[j] = start_scheme(batch, &shape->fields[j], arguments);
        symbol *constructor = symbol_constructor(context->store, datatype.sort, i, shape->name,
                                                 shape->arity, fields, shape->selectors);
        if (shape->qualified)
            symbol_qualify(constructor);
        for (uint32_t j = 0; datatype.family->is_tuple && j < shape->arity; j++)
            spell_as_tuple_selector(context->store, constructor->selectors[j]);
    }
}

void reject_without_value(context *context, const node *where, const char *datatype)
{
    node name = syntax_symbol(datatype);
    reject(context, where,
           "the datatype %s has no finite value: give it a constructor that ends the "
           "recursion, or declare it as a codatatype",
           show_node(context, &name));
}

static void finish(batch *batch, const node *where)
{
    context *context = batch->context;
    if (batch->datatypes.size == 0)
        return;
    for (uint32_t i = 0; i < batch->datatypes.size; i++)
        add_constructors(batch, batch->datatypes.at[i]);
    sort *culprit = NULL;
    sorts_fault fault = sorts_analyse(context->store, batch->first_sort, &culprit);
    if (fault == SORTS_FINE)
        return;
    node named = syntax_symbol(culprit->name);
    const char *name = show_node(context, &named);
    if (fault == SORTS_NO_VALUE)
        reject_without_value(context, where, culprit->name);
    if (fault == SORTS_INDEX_CYCLE)
        reject(context, where,
               "%s contains an array whose index sort contains %s: a datatype may recurse through "
               "the elements of an array only",
               name, name);
    if (fault == SORTS_INFINITE_THROUGH_ARRAY)
        reject(context, where,
               "%s has infinite trees and recurses through an array, which is not supported", name);
    reject(context, where,
           "the datatype %s and a codatatype contain each other: mutually recursive sorts must be "
           "of one kind",
           name);
}

sort *family_instance(context *context, const node *where, family *family, sort *const *arguments)
{
    batch batch = {.context = context, .first_sort = context->store->sorts.size};
    sort *made = start_instance(&batch, family, arguments);
    finish(&batch, where);
    return made;
}

sort *family_expand(context *context, const node *where, const sort *stand_in)
{
    const family *family = family_of(stand_in);
    batch batch = {.context = context, .first_sort = context->store->sorts.size};
    sort *made =
        sort_declare(context->store, family->kind, family->name, family->constructor_count);
    made->origin = stand_in->origin;
    VECTOR_PUSH(context->scratch, batch.datatypes, (unfinished){made, family, 1});
    finish(&batch, where);
    return made;
}

sort *scheme_instance(context *context, const node *where, const scheme *scheme,
                      sort *const *arguments)
{
    batch batch = {.context = context, .first_sort = context->store->sorts.size};
    sort *made = start_scheme(&batch, scheme, arguments);
    finish(&batch, where);
    return made;
}

static scheme *each_parameter(context *context, uint32_t count)
{
    scheme *parameters = ARENA_ARRAY(&context->store->objects, scheme, count);
    for (uint32_t i = 0; i < count; i++)
        parameters[i].parameter = i;
    return parameters;
}

static symbol *instantiate_member(context *context, const node *where, const generic *member,
                                  sort *const *arguments)
{
    sort *owner = family_instance(context, where, member->family, arguments);
    symbol *constructor = stand_in_view(context, where, owner)->constructors[member->constructor];
    symbol *found =
        member->field == GENERIC_NO_FIELD ? constructor : constructor->selectors[member->field];
    return constructor->range == owner ? found : stand_in_member(context, owner, found);
}

generic *family_member(context *context, family *family, uint32_t constructor, uint32_t field)
{
    arena *objects = &context->store->objects;
    const constructor_scheme *shape = &family->constructors[constructor];
    scheme owner = {.family = family, .arguments = each_parameter(context, family->arity)};
    bool selects = field != GENERIC_NO_FIELD;
    generic member = {
        .parameter_count = family->arity,
        .arity = selects ? 1 : shape->arity,
        .domain = selects ? arena_copy(objects, &owner, sizeof owner) : shape->fields,
        .range = selects ? shape->fields[field] : owner,
        .instantiate = instantiate_member,
        .family = family,
        .constructor = constructor,
        .field = field,
    };
    return arena_copy(objects, &member, sizeof member);
}

family *tuple_family(context *context, uint32_t arity)
{
    arena *objects = &context->store->objects;
    const char *key = arena_format(context->scratch, "%u", arity);
    uint32_t length = (uint32_t)strlen(key);
    binding *known = names_find(&context->globals, SPACE_BUILT_IN, key, length);
    if (known)
        return known->family;

    constructor_scheme *constructor = ARENA_NEW(objects, constructor_scheme);
    constructor->name = arity ? "tuple" : "tuple.unit";
    constructor->arity = arity;
    constructor->fields = each_parameter(context, arity);
    constructor->selectors = ARENA_ARRAY(objects, const char *, arity);
    for (uint32_t i = 0; i < arity; i++)
        constructor->selectors[i] = arena_format(objects, "tuple.select.%u", i);
    family *tuples = ARENA_NEW(objects, family);
    *tuples = (family){.name = arity ? "Tuple" : "UnitTuple",
                       .arity = arity,
                       .kind = SORT_DATATYPE,
                       .is_tuple = true,
                       .constructor_count = 1,
                       .constructors = constructor};
    key = arena_string(objects, key, length);
    return names_bind(&context->globals, SPACE_BUILT_IN, key, length, BINDING_FAMILY)->family =
               tuples;
}
