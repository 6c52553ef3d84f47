#include "smtlib/elaborate/closures.h"

#include "term/array.h"
#include "term/walk.h"

term *standard_variable(context *context, sort *sort, uint32_t position)
{
    uint64_t key = map_pair(sort->id, position);
    term *variable = context_recall(context, RECORD_STANDARD_VARIABLE, key);
    if (!variable) {
        variable = term_variable(context->store, "x", sort);
        context_record(context, RECORD_STANDARD_VARIABLE, key, variable);
    }
    return variable;
}

const definition *closure_definition(const context *context, const symbol *symbol)
{
    if (symbol->range->kind != SORT_ARRAY || !symbol->internal)
        return NULL;
    return context_recall(context, RECORD_CLOSURE, symbol->id);
}

typedef struct {
    context *context;
    map dependent; /* the ids of the subterms that have the lambda's variable */
    map done;
    term_vector captured, parameters;
} abstraction;

static bool is_binder(const term *part)
{
    return part->kind == TERM_EXISTS || part->kind == TERM_LETREC;
}

static void find_dependent(abstraction *lambda, const term *variable, term *body)
{
    arena *scratch = lambda->context->scratch;
    term_vector parts = term_subterms(scratch, &body, 1, 0);
    VECTOR_EACH (each, parts) {
        bool depends = *each == variable;
        for (uint32_t i = 0; i < (*each)->arity; i++)
            depends |= map_has(&lambda->dependent, (*each)->args[i]->id);
        if (depends)
            map_add(scratch, &lambda->dependent, (*each)->id);
    }
}

/* The part over standard variables. Below a binder, only variables are captured. */
static term *abstract(abstraction *lambda, term *part)
{
    context *context = lambda->context;
    term *result = term_is_value(part) ? part : map_get(&lambda->done, part->id);
    if (result)
        return result;
    budget_descend(context->store->budget);
    if (!map_has(&lambda->dependent, part->id)) {
        VECTOR_PUSH(context->scratch, lambda->captured, part);
        result = standard_variable(context, part->sort, lambda->captured.size);
        VECTOR_PUSH(context->scratch, lambda->parameters, result);
    } else {
        term *const *old = is_binder(part) ? part->binder->free_variables : part->args;
        uint32_t count = is_binder(part) ? part->binder->free_count : part->arity;
        term **fresh = ARENA_ARRAY(context->scratch, term *, count);
        for (uint32_t i = 0; i < count; i++)
            fresh[i] = abstract(lambda, old[i]);
        result = is_binder(part) ? term_substitute(context->store, part, old, fresh, count)
                                 : term_rebuild(context->store, part, fresh);
    }
    map_put(context->scratch, &lambda->done, part->id, result);
    return result;
}

static symbol *closure_symbol(context *context, term_vector parameters, term *body)
{
    store *store = context->store;
    const term *argument = VECTOR_LAST(parameters);
    uint64_t key = map_pair(body->id, argument->id);
    symbol *known = context_recall(context, RECORD_CLOSURE_OF_BODY, key);
    uint32_t arity = parameters.size - 1;
    /* The makers may have dropped a captured term from the body, so the body does not tell all. */
    const definition *old =
        known && known->arity == arity ? closure_definition(context, known) : NULL;
    if (old && memcmp(old->parameters, parameters.at, arity * sizeof(term *)) == 0)
        return known;
    sort **domain = ARENA_ARRAY(context->scratch, sort *, arity);
    for (uint32_t i = 0; i < arity; i++)
        domain[i] = parameters.at[i]->sort;
    symbol *made = symbol_function(store, "lambda", arity, domain,
                                   sort_array(store, argument->sort, body->sort));
    made->internal = true;
    definition meaning = {
        arena_copy(&store->objects, parameters.at, parameters.size * sizeof(term *)), body};
    context_record(context, RECORD_CLOSURE, made->id,
                   arena_copy(&store->objects, &meaning, sizeof meaning));
    context_record(context, RECORD_CLOSURE_OF_BODY, key, made);
    context->has_implicit_axioms = true;
    return made;
}

static term *close_over(context *context, term *variable, term *body)
{
    store *store = context->store;
    abstraction lambda = {.context = context};
    find_dependent(&lambda, variable, body);
    if (!map_has(&lambda.dependent, body->id))
        return term_array_const(store, sort_array(store, variable->sort, body->sort), body);
    if (term_applies(body, OPERATOR_ARRAY_SELECT) && body->args[1] == variable &&
        !map_has(&lambda.dependent, body->args[0]->id))
        return body->args[0];
    term *argument = standard_variable(context, variable->sort, 0);
    map_put(context->scratch, &lambda.done, variable->id, argument);
    term *standard_body = abstract(&lambda, body);
    VECTOR_PUSH(context->scratch, lambda.parameters, argument);
    return term_apply(store, closure_symbol(context, lambda.parameters, standard_body),
                      lambda.captured.at);
}

term *closure_new(context *context, term *const *variables, uint32_t count, term *body)
{
    context->has_function_values = true;
    while (count-- > 0)
        body = close_over(context, variables[count], body);
    return body;
}
