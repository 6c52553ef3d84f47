#include "quantifier/completion.h"

#include "model/evaluate.h"
#include "term/analysis.h"
#include "term/default.h"
#include "term/utilities.h"
#include "term/walk.h"

/* How far below an argument or a result generic values are looked for. Deeper finds rules about
 * nested records, and makes each case of a definition longer. */
enum { GENERALISED_DEPTH = 3 };

typedef struct {
    const relevant_model *candidate;
    store *store;
    arena *arena;
    model *model;
    map generic; /* by value */
} completer;

/* With a constructor, its fields are constants, so that instances can be made at them too. */
static void add_generic(mbqi_context *context, sort *sort, symbol *constructor, uint32_t generation)
{
    store *store = context->spec->store;
    term *generic = constructor
                        ? constructor_on_constants(store, context->prover->arena, constructor)
                        : term_fresh_constant(store, "generic", sort);
    symbol *marker = symbol_function(store, "relevant", 1, &sort, store->boolean);
    marker->internal = true;
    instances_add_fact(&context->prover->instances, term_apply(store, marker, &generic),
                       generation);
    VECTOR_PUSH(context->prover->arena, context->generics, generic);
}

static void add_generics_of(mbqi_context *context, sort *sort, uint32_t generation)
{
    if (sort_size(sort) <= SMALL_SORT ||
        !map_add(context->prover->arena, &context->has_generics, sort->id))
        return;
    uint32_t before = context->generics.size;
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        symbol *constructor = sort->constructors[i];
        if (count_add(constructor_finite_count(constructor),
                      constructor_infinite_count(constructor)) > SMALL_SORT / 2)
            add_generic(context, sort, constructor, generation);
    }
    if (context->generics.size == before && !sort_has_constructors(sort))
        add_generic(context, sort, NULL, generation);
}

bool completion_add_generics(const relevant_model *candidate, uint32_t generation)
{
    mbqi_context *context = candidate->context;
    uint32_t before = context->generics.size;
    VECTOR_EACH (universal, candidate->universals) {
        const binder *binder = (*universal)->existential->binder;
        for (uint32_t i = 0; i < binder->count; i++)
            add_generics_of(context, binder->variables[i]->sort, generation);
    }
    return context->generics.size > before;
}

static bool is_generic(const completer *completer, const value *value)
{
    return map_has(&completer->generic, value->id);
}

/* A generic value, or one that was built around such, in a sort that has no generics itself. */
static bool is_open(const completer *completer, const value *value, uint32_t depth)
{
    if (is_generic(completer, value))
        return true;
    const relevant_value *known = relevant_value_for(completer->candidate, value);
    if (depth == 0 || !known || !known->is_built ||
        map_has(&completer->candidate->context->has_generics, value->sort->id))
        return false;
    for (uint32_t i = 0; i < value->constructor->arity; i++)
        if (is_open(completer, value->fields[i], depth - 1))
            return true;
    return false;
}

static uint32_t open_count(const completer *completer, const model_point *entry)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < entry->node->arity; i++)
        count += is_open(completer, entry->args[i], GENERALISED_DEPTH);
    return count;
}

static void add_source(const completer *completer, map *sources, const value *value, term *path)
{
    if (!map_has(sources, value->id))
        map_put(completer->arena, sources, value->id, path);
}

/* That the path leads to a tree like this value. Notes the paths to its generic parts. */
static term *fits(const completer *completer, term *path, value *value, uint32_t depth,
                  map *sources)
{
    store *store = completer->store;
    if (!sources || !is_open(completer, value, depth))
        return term_equal(store, path, value_term(completer->model->values, value));
    add_source(completer, sources, value, path);
    if (!value->constructor)
        return store->true_term;
    term *condition = term_test(store, value->constructor, path);
    for (uint32_t i = 0; i < value->constructor->arity; i++) {
        struct value *field = value->fields[i];
        term *below = term_select(store, value->constructor->selectors[i], path);
        if (!is_generic(completer, value))
            condition =
                term_and2(store, condition, fits(completer, below, field, depth - 1, sources));
        else if (sort_size(field->sort) > SMALL_SORT &&
                 (!field->constructor || field->constructor->arity > 0))
            add_source(completer, sources, field, below);
    }
    return condition;
}

/* The solver only builds a result from a generic argument if it has to, so that is a rule. */
static term *generalised(const completer *completer, const map *sources, value *result,
                         uint32_t depth)
{
    term *source = map_get(sources, result->id);
    const relevant_value *known = relevant_value_for(completer->candidate, result);
    if (source || depth == 0 || !known || !known->is_built)
        return source ? source : value_term(completer->model->values, result);
    term **fields = ARENA_ARRAY(completer->arena, term *, result->constructor->arity);
    for (uint32_t i = 0; i < result->constructor->arity; i++)
        fields[i] = generalised(completer, sources, result->fields[i], depth - 1);
    return term_apply(completer->store, result->constructor, fields);
}

/* Puts the entry in front of `otherwise`: as it is, or with its generic arguments opened up. */
static term *add_case(const completer *completer, const model_point *entry, term *const *parameters,
                      bool opened, term *otherwise)
{
    store *store = completer->store;
    term *condition = store->true_term;
    map sources = {0};
    for (uint32_t i = 0; i < entry->node->arity; i++)
        condition = term_and2(store, condition,
                              fits(completer, parameters[i], entry->args[i], GENERALISED_DEPTH,
                                   opened ? &sources : NULL));
    term *result = generalised(completer, &sources, entry->result, GENERALISED_DEPTH);
    return term_ite(store, condition, result, otherwise);
}

static value *most_frequent_result(const completer *completer, const symbol *function)
{
    value *best = value_default(completer->model->values, function->range);
    uint64_t best_count = 0;
    map counts = {0};
    point_vector points = relevant_points_of(completer->candidate, function);
    VECTOR_EACH (each, points) {
        value *result = (*each)->result;
        uint64_t count = map_get_number(&counts, result->id) + 1;
        map_put_number(completer->arena, &counts, result->id, count);
        if (count > best_count) {
            best = result;
            best_count = count;
        }
    }
    return best;
}

/* What the function gives beside its entries. Cases with fewer generic arguments come first. */
static term *fallback(const completer *completer, const symbol *function, term *const *parameters)
{
    term *body = value_term(completer->model->values, most_frequent_result(completer, function));
    point_vector points = relevant_points_of(completer->candidate, function);
    for (uint32_t count = function->arity; count > 0; count--)
        for (uint32_t i = points.size; i-- > 0;)
            if (open_count(completer, points.at[i]) == count)
                body = add_case(completer, points.at[i], parameters, true, body);
    return body;
}

static void complete_table(const completer *completer, symbol *function, point_vector points)
{
    bool has_generic_point = false;
    VECTOR_EACH (each, points) {
        model_set(completer->model, function, (*each)->args, (*each)->result);
        has_generic_point |= open_count(completer, *each) > 0;
    }
    if (function->arity == 0 || function->kind == SYMBOL_OPERATOR)
        return;
    if (!has_generic_point) {
        model_set_otherwise(completer->model, function, most_frequent_result(completer, function));
        return;
    }
    term **parameters = ARENA_ARRAY(completer->arena, term *, function->arity);
    for (uint32_t i = 0; i < function->arity; i++)
        parameters[i] = term_variable(completer->store, "x", function->domain[i]);
    model_define(completer->model, function,
                 (definition){parameters, fallback(completer, function, parameters)});
}

/* The open cases are written into the body, so that a printed model stands on its own. */
static void complete_definition(const completer *completer, const defined_function *function)
{
    definition whole = function->definition;
    if (function->rest) {
        term *rest = fallback(completer, function->rest, whole.parameters);
        point_vector points = relevant_points_of(completer->candidate, function->rest);
        VECTOR_EACH (each, points)
            rest = add_case(completer, *each, whole.parameters, false, rest);
        term *hole = term_apply(completer->store, function->rest, whole.parameters);
        whole.body = term_replace(completer->store, whole.body, hole, rest);
    }
    model_define(completer->model, function->symbol, whole);
}

/* A Boolean constant may have a literal and no node. */
static void keep_boolean_constants(const completer *completer)
{
    const relevant_model *candidate = completer->candidate;
    VECTOR_EACH (table, candidate->ground->interpretations) {
        symbol *constant = (*table)->symbol;
        const defined_function *defined =
            specification_function(candidate->context->spec, constant);
        if (constant->arity == 0 && constant->range->kind == SORT_BOOL &&
            (*table)->entries.size > 0 && !(defined && defined->consistent))
            model_set(completer->model, constant, NULL, (*table)->entries.at[0]->result);
    }
}

model *completion_model(const relevant_model *candidate)
{
    const mbqi_context *context = candidate->context;
    completer completer = {candidate, context->spec->store, candidate->arena,
                           .model = model_new(candidate->arena, context->spec->store)};
    completer.model->values = candidate->ground->values;
    VECTOR_EACH (generic, context->generics)
        map_add(completer.arena, &completer.generic,
                model_evaluate(candidate->ground, *generic)->id);
    VECTOR_EACH (each, candidate->points) {
        symbol *function = (*each)->node->symbol;
        point_vector points = relevant_points_of(candidate, function);
        const defined_function *defined = specification_function(context->spec, function);
        if (points.at[0] == *each && !(defined && defined->consistent))
            complete_table(&completer, function, points);
    }
    keep_boolean_constants(&completer);
    VECTOR_EACH (function, context->spec->functions)
        if ((*function)->consistent)
            complete_definition(&completer, *function);
    return completer.model;
}

void completion_keep_loops(const relevant_model *candidate, model *completed)
{
    const specification *spec = candidate->context->spec;
    VECTOR_EACH (each, candidate->folded)
        if (specification_function(spec, (*each)->node->symbol)->consistent)
            return;
    VECTOR_EACH (each, candidate->points) {
        const defined_function *callee = specification_function(spec, (*each)->node->symbol);
        if (callee && callee->consistent && !callee->terminates && !callee->productive)
            model_set(completed, callee->symbol, (*each)->args, (*each)->result);
    }
}
