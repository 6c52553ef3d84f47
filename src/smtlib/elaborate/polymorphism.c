#include "smtlib/elaborate/polymorphism.h"

#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/specialise.h"
#include "smtlib/elaborate/stand_ins.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/elaborate/unsupported.h"

/* A function that calls itself at ever larger sorts is followed so deep, and through so many
 * instances, and is unspecified from there on. Doubling them proves facts about deeper values, and
 * gives the solver twice as many definitions. */
enum { DEEPEST_SELF_INSTANCE = 8, MOST_NESTED_INSTANCES = 1024 };

typedef VECTOR(node) node_vector;

/* Adds the declared sort parameters that occur in a sort. */
static void gather_from_sort(context *context, const node *written, node_vector *found)
{
    budget_descend(context->store->budget);
    for (uint32_t i = 0; written->kind > NODE_MADE && i < written->count; i++)
        gather_from_sort(context, &written->at[i], found);
    const binding *bound =
        written->kind == NODE_SYMBOL ? context_find(context, SPACE_SORT, written) : NULL;
    if (!bound || bound->kind != BINDING_PARAMETER)
        return;
    VECTOR_EACH (known, *found)
        if (node_is(known, bound->name))
            return;
    VECTOR_PUSH(context->scratch, *found, *written);
}

/* Only binders, `as` and indices hold sorts, so a term's other symbols are passed over. */
static void gather_from_term(context *context, const node *written, node_vector *found)
{
    budget_descend(context->store->budget);
    if (written->kind == NODE_AS)
        gather_from_sort(context, &written->at[1], found);
    if (written->kind == NODE_INDEXED && generic_at_sorts(context, written, UINT32_MAX))
        for (uint32_t i = 1; i < written->count; i++)
            gather_from_sort(context, &written->at[i], found);
    bool binds = written->kind >= NODE_LETREC && written->kind <= NODE_LAMBDA;
    for (uint32_t i = 0; binds && i < written->at[0].count; i++)
        gather_from_sort(context, &written->at[0].at[i].at[1], found);
    for (uint32_t i = 0; written->kind > NODE_MADE && i < written->count; i++)
        gather_from_term(context, &written->at[i], found);
}

static node_vector parameters_of_signature(context *context, const signature *signature)
{
    const node *listed = signature->sort_parameters;
    if (listed)
        return (node_vector){listed->at, listed->count, listed->count};
    node_vector found = {0};
    if (!context->has_sort_parameters)
        return found;
    for (uint32_t i = 0; i < signature->domain->count; i++)
        gather_from_sort(context, signature_domain(signature, i), &found);
    gather_from_sort(context, signature->range, &found);
    return found;
}

static node_vector parameters_of_formula(context *context, const node *written)
{
    node_vector found = {0};
    if (written->kind != NODE_PAR) {
        if (context->has_sort_parameters)
            gather_from_term(context, written, &found);
        return found;
    }
    if (written->at[0].count == 0)
        reject(context, written, "par needs at least one sort parameter");
    return (node_vector){written->at[0].at, written->at[0].count, written->at[0].count};
}

static bool needs_ever_larger_sorts(context *context, const stencil *function)
{
    uint32_t depth = 0;
    stencil_use *outermost = NULL;
    for (stencil_use *use = context->stencil; use; use = use->outer.stencil) {
        budget_tick(context->store->budget, 1);
        depth += use->stencil == function;
        outermost = use;
    }
    return depth >= DEEPEST_SELF_INSTANCE ||
           (depth > 1 && ++outermost->instances > MOST_NESTED_INSTANCES);
}

static symbol *instantiate_function(context *context, const node *where, const generic *generic,
                                    sort *const *arguments)
{
    const stencil *function = (const stencil *)generic;
    if (function->unusable)
        reject_unusable(context, where, function->unusable);
    for (uint32_t i = 0; i < generic->parameter_count; i++) {
        if (!function->is_numeric[i] || arguments[i]->kind == SORT_INT ||
            arguments[i]->kind == SORT_REAL)
            continue;
        stand_in_note_arithmetic(context, arguments[i]);
        reject(context, where, "%s does arithmetic on its sort parameter %s, which cannot be %s",
               show_node(context, where), show_node(context, &function->parameters.at[i]),
               show_sort(context, arguments[i]));
    }
    binding *known =
        instance_binding(context, generic, arguments, generic->parameter_count, BINDING_SYMBOL);
    if (known->symbol)
        return known->symbol;
    const signature *signature = &function->signature;
    bool is_cut_off = signature->recursive && needs_ever_larger_sorts(context, function);
    bool is_opaque = is_cut_off || (signature->recursive && stencil_is_on_trial(context));
    stencil_use *use = ARENA_NEW(context->scratch, stencil_use);
    stencil_enter(context, use, where, function, arguments);
    symbol *instance = known->symbol = signature_symbol(context, signature);
    symbol_qualify(instance);
    if (is_opaque) {
        instance->recursive = false;
        instance->internal = true;
    } else {
        signature_define(context, signature, instance);
    }
    stencil_leave(context, use);
    if (is_cut_off) {
        context_record(context, RECORD_CUT_OFF, instance->id, instance);
        context_doubt(context, "incomplete: a function calls itself at ever larger sorts");
    }
    return instance;
}

bool signature_is_polymorphic(context *context, const signature *signature)
{
    return parameters_of_signature(context, signature).size > 0;
}

stencil *polymorphic_function(context *context, const signature *signature)
{
    arena *objects = &context->store->objects;
    node_vector parameters = parameters_of_signature(context, signature);
    stencil *made = stencil_new(context, parameters.at, parameters.size, *signature);
    generic *rank = &made->generic;
    rank->parameter_count = parameters.size;
    rank->arity = signature->domain->count;
    rank->instantiate = instantiate_function;
    rank->domain = ARENA_ARRAY(objects, scheme, rank->arity);
    bind_sort_parameters(context, &made->parameters);
    for (uint32_t i = 0; i < rank->arity; i++)
        rank->domain[i] = elaborate_scheme(context, objects, signature_domain(signature, i));
    rank->range = elaborate_scheme(context, objects, signature->range);
    names_truncate(&context->locals, 0);
    return made;
}

static void try_function(context *context, const stencil *function)
{
    signature_define(context, &function->signature,
                     signature_symbol(context, &function->signature));
}

void check_polymorphic_function(context *context, stencil *function)
{
    stencil_try(context, function, try_function);
}

static term *assertion_body(context *context, const stencil *assertion)
{
    return elaborate_term(context, assertion->signature.body, context->store->boolean,
                          "an assertion");
}

static void try_assertion(context *context, const stencil *assertion)
{
    assertion_body(context, assertion);
}

typedef struct {
    const node *where;
    const stencil *assertion;
    sort *const *arguments;
    term *formula;
} instance_request;

static void make_instance(context *context, void *data)
{
    instance_request *request = data;
    stencil_use use;
    stencil_enter(context, &use, request->where, request->assertion, request->arguments);
    term *formula = assertion_body(context, request->assertion);
    stencil_leave(context, &use);
    request->formula = specialise(context, formula);
}

term *assertion_at(context *context, const node *where, const stencil *assertion,
                   sort *const *arguments)
{
    instance_request request = {where, assertion, arguments, context->store->true_term};
    context_attempt(context, make_instance, &request);
    return request.formula;
}

stencil *polymorphic_assertion(context *context, node *command)
{
    if (parameters_of_formula(context, command->at).size == 0)
        return NULL;
    node *written = stencil_keep_command(context, command)->at;
    node_vector parameters = parameters_of_formula(context, written);
    signature only_body = {.body = written->kind == NODE_PAR ? &written->at[1] : written};
    stencil *made = stencil_new(context, parameters.at, parameters.size, only_body);
    stencil_try(context, made, try_assertion);
    return made;
}

typedef struct {
    const stencil *parameters;
    node *body;
    term_vector constants;
    term *formula;
} goal;

/* Returns the body. */
static node *bind_goal_variables(context *context, node *written, term_vector *constants)
{
    for (; written->kind == NODE_FORALL; written = &written->at[1]) {
        uint32_t siblings = context->locals.count;
        for (uint32_t i = 0; i < written->at[0].count; i++) {
            const node *name = written->at[0].at[i].at;
            sort *sort = elaborate_sort(context, name + 1);
            term *constant = term_fresh_constant(
                context->store, arena_string(context->scratch, name->text, name->count), sort);
            context_bind_local(context, SPACE_FUNCTION, name, BINDING_TERM, siblings)->term =
                constant;
            VECTOR_PUSH(context->scratch, *constants, constant);
        }
    }
    return written;
}

static void read_goal(context *context, void *data)
{
    goal *read = data;
    const node *names = &read->parameters->parameters;
    sort **sorts = stencil_any_sorts(context, read->parameters);
    for (uint32_t i = 0; i < names->count; i++)
        context_bind_local(context, SPACE_SORT, &names->at[i], BINDING_SORT, 0)->sort = sorts[i];
    read->constants.size = 0;
    node *body = bind_goal_variables(context, read->body, &read->constants);
    read->formula = elaborate_term(context, body, context->store->boolean, "a goal");
}

term *elaborate_goal(context *context, node *written, term_vector *constants)
{
    node_vector names = parameters_of_formula(context, written);
    stencil parameters = {.parameters = {.kind = NODE_LIST, .count = names.size, .at = names.at},
                          .is_numeric = ARENA_ARRAY(context->scratch, bool, names.size)};
    goal read = {&parameters, written->kind == NODE_PAR ? &written->at[1] : written, {0}, NULL};
    while (!context_attempt(context, read_goal, &read))
        if (written->kind != NODE_PAR || !stencil_learn_numeric(context, &parameters))
            budget_stop(context->store->budget, STOP_REJECTED);
    *constants = read.constants;
    return read.formula;
}
