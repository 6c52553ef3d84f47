#include "recursion/termination.h"

#include "recursion/calls.h"
#include "recursion/shrinking.h"
#include "term/literal.h"
#include "term/utilities.h"
#include "theory/arith/linear.h"

enum {
    MEASURES = 8,       /* of a function: one bit each in a byte */
    MOST_GRAPHS = 4096, /* of paths of calls; comparing them takes time quadratic in this */
    /* For one comparison of measures. Most take a hundredth of it; more helps only with products.
     */
    PROOF_TICKS = 1 << 18,
};

/* Bit j of row i: the callee's measure j is at most, or less than, the caller's measure i. */
typedef struct {
    uint32_t caller, callee;
    uint8_t at_most[MEASURES], less[MEASURES];
} change_graph;

typedef struct {
    const specification *spec;
    store *store;
    arena *arena;
    map members; /* of the group, each with its measures */
    ground *solver;
    rewriter closer; /* makes constants of variables and of binders */
    VECTOR(change_graph) graphs;
} termination;

static bool compares_integers(const term *part)
{
    return (term_applies(part, OPERATOR_LESS) || term_applies(part, OPERATOR_AT_MOST)) &&
           part->args[0]->sort->kind == SORT_INT;
}

static bool is_measurable(const termination *job, const defined_function *function, term *part)
{
    term_vector below = term_subterms(job->arena, &part, 1, 0);
    uint32_t arity = function->symbol->arity;
    VECTOR_EACH (each, below)
        if (((*each)->kind == TERM_APPLY && map_has(&job->members, (*each)->symbol->id)) ||
            ((*each)->kind == TERM_VARIABLE &&
             term_position(function->definition.parameters, arity, *each) == arity))
            return false;
    return !(part->flags & TERM_HAS_SELECTOR);
}

/* Over the parameters: the trees, and then the gaps of the comparisons, both ways round. */
static term_vector measures_of(termination *job, const defined_function *function)
{
    term_vector *known = map_get(&job->members, function->symbol->id);
    if (known->at)
        return *known;
    term_vector found = {0};
    VECTOR_RESERVE(job->arena, found, MEASURES);
    for (uint32_t i = 0; i < function->symbol->arity && found.size < MEASURES; i++)
        if (function->symbol->domain[i]->kind == SORT_DATATYPE)
            found.at[found.size++] = function->definition.parameters[i];
    term_vector parts = term_subterms(job->arena, &function->definition.body, 1, TERM_HAS_OPERATOR);
    VECTOR_EACH (part, parts) {
        if (found.size == MEASURES || !compares_integers(*part) ||
            !is_measurable(job, function, *part))
            continue;
        for (uint32_t side = 0; side < 2 && found.size < MEASURES; side++)
            found.at[found.size++] = term_arithmetic(job->store, OPERATOR_SUBTRACT,
                                                     (*part)->args[side], (*part)->args[1 - side]);
    }
    /* A function without comparisons of its own may pass an integer on to one that has them. */
    for (uint32_t i = 0; i < function->symbol->arity && found.size + 2 <= MEASURES; i++) {
        term *parameter = function->definition.parameters[i];
        if (parameter->sort->kind != SORT_INT || job->members.size == 1)
            continue;
        found.at[found.size++] = parameter;
        found.at[found.size++] = term_arithmetic(job->store, OPERATOR_NEGATE, parameter, NULL);
    }
    return *known = found;
}

static term *close_rule(rewriter *rewriter, term *rebuilt)
{
    bool hidden = rebuilt->kind == TERM_VARIABLE;
    return hidden ? term_fresh_constant(rewriter->store, "any", rebuilt->sort) : rebuilt;
}

static term *closed(termination *job, term *formula)
{
    term_vector parts = term_subterms(job->arena, &formula, 1, 0);
    VECTOR_EACH (part, parts)
        if ((*part)->kind == TERM_EXISTS || (*part)->kind == TERM_LETREC ||
            compares_arrays_of_unknown_size(*part))
            map_put(job->arena, &job->closer.done, (*part)->id,
                    term_fresh_constant(job->store, "any", (*part)->sort));
    return term_rewrite(&job->closer, formula);
}

static bool implies(termination *job, term *condition, term *claim)
{
    store *store = job->store;
    term *counterexample = term_and2(store, condition, term_not(store, claim));
    if (counterexample == store->false_term || claim == store->false_term)
        return counterexample == store->false_term;
    counterexample = closed(job, counterexample);
    return ground_check(job->solver, &counterexample, 1, PROOF_TICKS, job->arena).verdict ==
           VERDICT_UNSAT;
}

static bool is_less(termination *job, term *condition, term *after, term *before)
{
    store *store = job->store;
    if (after->sort->kind == SORT_DATATYPE)
        return implies(job, condition, claim_smaller(job->spec, after, before));
    term *zero = term_nth_literal(store, before->sort, 0);
    return after != before &&
           implies(job, condition,
                   term_and2(store, term_arithmetic(store, OPERATOR_LESS, after, before),
                             term_arithmetic(store, OPERATOR_AT_MOST, zero, before)));
}

static bool is_at_most(termination *job, term *condition, term *after, term *before)
{
    return after == before ||
           implies(job, condition,
                   after->sort->kind == SORT_DATATYPE
                       ? claim_at_most(job->spec, after, before)
                       : term_arithmetic(job->store, OPERATOR_AT_MOST, after, before));
}

static bool share_a_variable(const termination *job, term *one, term *other)
{
    term_vector variables = term_free_variables(job->arena, one);
    VECTOR_EACH (variable, variables)
        if (term_occurs(job->arena, *variable, &other, 1))
            return true;
    return false;
}

static change_graph graph_of_call(termination *job, const defined_function *caller,
                                  const guarded_call *site)
{
    change_graph graph = {caller->symbol->id, site->call->symbol->id, {0}, {0}};
    const defined_function *callee = specification_callee(job->spec, site->call);
    term_vector before = measures_of(job, caller);
    term_vector after = measures_of(job, callee);
    for (uint32_t j = 0; j < after.size; j++) {
        term *passed = term_substitute(job->store, after.at[j], callee->definition.parameters,
                                       site->call->args, site->call->arity);
        for (uint32_t i = 0; i < before.size; i++) {
            if (before.at[i]->sort->kind != passed->sort->kind ||
                (passed->sort->kind == SORT_INT && !share_a_variable(job, before.at[i], passed)))
                continue;
            bool less = is_less(job, site->condition, passed, before.at[i]);
            if (less)
                graph.less[i] |= (uint8_t)(1U << j);
            if (less || is_at_most(job, site->condition, passed, before.at[i]))
                graph.at_most[i] |= (uint8_t)(1U << j);
        }
    }
    return graph;
}

static change_graph compose(const change_graph *first, const change_graph *second)
{
    change_graph both = {first->caller, second->callee, {0}, {0}};
    for (uint32_t i = 0; i < MEASURES; i++)
        for (uint32_t j = 0; j < MEASURES; j++) {
            if (!(first->at_most[i] >> j & 1))
                continue;
            both.at_most[i] |= second->at_most[j];
            both.less[i] |= first->less[i] >> j & 1 ? second->at_most[j] : second->less[j];
        }
    return both;
}

static void add_graph(termination *job, change_graph graph)
{
    budget_tick(job->store->budget, job->graphs.size);
    VECTOR_EACH (old, job->graphs)
        if (memcmp(old, &graph, sizeof graph) == 0)
            return;
    VECTOR_PUSH(job->arena, job->graphs, graph);
}

/* A loop that repeats itself has to lower one of its own measures. */
static bool may_loop_for_ever(const change_graph *graph)
{
    change_graph twice = compose(graph, graph);
    if (graph->caller != graph->callee || memcmp(&twice, graph, sizeof twice) != 0)
        return false;
    for (uint32_t i = 0; i < MEASURES; i++)
        if (graph->less[i] >> i & 1)
            return false;
    return true;
}

static bool calls_descend(termination *job, function_vector group)
{
    VECTOR_EACH (function, group)
        map_put(job->arena, &job->members, (*function)->symbol->id,
                ARENA_NEW(job->arena, term_vector));
    VECTOR_EACH (function, group) {
        call_vector sites = calls_find(job->spec, job->arena, (*function)->definition.body);
        VECTOR_EACH (site, sites)
            if (map_has(&job->members, site->call->symbol->id))
                add_graph(job, graph_of_call(job, *function, site));
    }
    uint32_t single_calls = job->graphs.size;
    for (uint32_t i = 0; i < job->graphs.size; i++) {
        if (i == MOST_GRAPHS || may_loop_for_ever(&job->graphs.at[i]))
            return false;
        for (uint32_t j = 0; j < single_calls; j++)
            if (job->graphs.at[i].callee == job->graphs.at[j].caller)
                add_graph(job, compose(&job->graphs.at[i], &job->graphs.at[j]));
    }
    return true;
}

/* The function terminates, so its own calls may be assumed to keep to the bound. */
static void find_bound(termination *job, defined_function *function)
{
    const definition *given = &function->definition;
    for (uint32_t i = 0; i < function->symbol->arity && !function->bounded_by; i++) {
        if (given->body->sort->kind != SORT_DATATYPE ||
            given->parameters[i]->sort != given->body->sort)
            continue;
        function->bounded_by = i + 1;
        if (!is_at_most(job, job->store->true_term, given->body, given->parameters[i]))
            function->bounded_by = 0;
    }
}

bool definitions_terminate(const specification *spec, function_vector group)
{
    store *store = spec->store;
    arena *arena = arena_open(store->budget);
    termination job = {spec, store, arena, .solver = ground_new(arena, store, &spec->settings),
                       .closer = {store, arena, TERM_HAS_OTHER, close_rule, NULL, {0}}};
    bool terminate = calls_descend(&job, group);
    if (terminate && group.size == 1)
        find_bound(&job, group.at[0]);
    arena_close(arena);
    return terminate;
}
