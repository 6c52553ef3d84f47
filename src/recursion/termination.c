#include "recursion/termination.h"

#include "recursion/calls.h"
#include "recursion/shrinking.h"
#include "term/walk.h"

/* A function's measures are its first datatype parameters, and for an integer parameter its
 * distances to a lower and to an upper bound. */
enum { MEASURES = 8, MOST_GRAPHS = 4096, PROOF_TICKS = 1 << 18 };

typedef struct {
    uint32_t parameter;
    int direction; /* the sign of an integer's steps; 0 for a tree */
} measure;

/* Bit j of row i: the callee's measure j is at most, or less than, the caller's measure i. */
typedef struct {
    uint32_t caller, callee;
    uint8_t at_most[MEASURES], less[MEASURES];
} change_graph;

typedef struct {
    const specification *spec;
    store *store;
    arena *arena;
    ground *solver;
    rewriter closer; /* makes constants of variables and of binders */
    VECTOR(change_graph) graphs;
} prover;

static uint32_t measures_of(const symbol *function, measure measures[MEASURES])
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < function->arity; i++) {
        const sort *sort = function->domain[i];
        if (sort->kind == SORT_DATATYPE && count < MEASURES)
            measures[count++] = (measure){i, 0};
        for (int direction = -1; sort->kind == SORT_INT && direction <= 1; direction += 2)
            if (count < MEASURES)
                measures[count++] = (measure){i, direction};
    }
    return count;
}

static term *close_rule(rewriter *rewriter, term *rebuilt)
{
    bool hidden = rebuilt->kind == TERM_VARIABLE;
    return hidden ? term_fresh_constant(rewriter->store, "any", rebuilt->sort) : rebuilt;
}

static term *closed(prover *prover, term *formula)
{
    term_vector parts = term_subterms(prover->arena, &formula, 1, 0);
    VECTOR_EACH (part, parts)
        if ((*part)->kind == TERM_EXISTS || (*part)->kind == TERM_LETREC)
            map_put(prover->arena, &prover->closer.done, (*part)->id,
                    term_fresh_constant(prover->store, "any", (*part)->sort));
    return term_rewrite(&prover->closer, formula);
}

static bool implies(prover *prover, term *condition, term *claim)
{
    store *store = prover->store;
    term *counterexample = term_and2(store, condition, term_not(store, claim));
    if (counterexample == store->false_term || claim == store->false_term)
        return counterexample == store->false_term;
    counterexample = closed(prover, counterexample);
    return ground_check(prover->solver, &counterexample, 1, PROOF_TICKS, prover->arena).verdict ==
           VERDICT_UNSAT;
}

static bool is_operation(const term *part, operator_kind operation)
{
    return part->kind == TERM_APPLY && part->symbol->kind == SYMBOL_OPERATOR &&
           part->symbol->operation == operation;
}

/* The sign of argument - parameter, if that is a literal; otherwise 0. */
static int step_direction(const term *argument, const term *parameter)
{
    bool adds = is_operation(argument, OPERATOR_ADD);
    if (!adds && !is_operation(argument, OPERATOR_SUBTRACT))
        return 0;
    uint32_t side = adds && argument->args[1] == parameter ? 1 : 0;
    const term *step = argument->args[1 - side];
    if (argument->args[side] != parameter || step->kind != TERM_LITERAL)
        return 0;
    return adds ? mpq_sgn(step->number) : -mpq_sgn(step->number);
}

/* A formula, from the condition's comparisons with literals, which bounds the parameter. */
static term *bound_claim(prover *prover, term *condition, const term *parameter, int direction)
{
    store *store = prover->store;
    term *claim = store->false_term;
    term_vector parts = term_subterms(prover->arena, &condition, 1, TERM_HAS_OPERATOR);
    VECTOR_EACH (part, parts) {
        if (!is_operation(*part, OPERATOR_LESS) && !is_operation(*part, OPERATOR_AT_MOST))
            continue;
        uint32_t side = (*part)->args[0] == parameter ? 0 : 1;
        if ((*part)->args[side] != parameter || (*part)->args[1 - side]->kind != TERM_LITERAL)
            continue;
        bool bounds_above = side == 0;
        claim = term_or2(store, claim,
                         bounds_above == (direction > 0) ? *part : term_not(store, *part));
    }
    return claim;
}

static bool is_less(prover *prover, term *condition, term *argument, term *parameter, int direction)
{
    if (direction == 0)
        return implies(prover, condition, claim_smaller(prover->spec, argument, parameter));
    return step_direction(argument, parameter) == direction &&
           implies(prover, condition, bound_claim(prover, condition, parameter, direction));
}

static bool is_at_most(prover *prover, term *condition, term *argument, term *parameter)
{
    if (argument->sort->kind != SORT_DATATYPE)
        return argument == parameter;
    return implies(prover, condition, claim_at_most(prover->spec, argument, parameter));
}

static change_graph graph_of_call(prover *prover, const defined_function *caller,
                                  const guarded_call *site)
{
    change_graph graph = {caller->symbol->id, site->call->symbol->id, {0}, {0}};
    measure before[MEASURES];
    measure after[MEASURES];
    uint32_t before_count = measures_of(caller->symbol, before);
    uint32_t after_count = measures_of(site->call->symbol, after);
    for (uint32_t i = 0; i < before_count; i++)
        for (uint32_t j = 0; j < after_count; j++) {
            if (before[i].direction != after[j].direction)
                continue;
            term *parameter = caller->definition.parameters[before[i].parameter];
            term *argument = site->call->args[after[j].parameter];
            bool less = is_less(prover, site->condition, argument, parameter, before[i].direction);
            if (less)
                graph.less[i] |= (uint8_t)(1U << j);
            if (less || is_at_most(prover, site->condition, argument, parameter))
                graph.at_most[i] |= (uint8_t)(1U << j);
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

static void add_graph(prover *prover, change_graph graph)
{
    budget_tick(prover->store->budget, prover->graphs.size);
    VECTOR_EACH (old, prover->graphs)
        if (memcmp(old, &graph, sizeof graph) == 0)
            return;
    VECTOR_PUSH(prover->arena, prover->graphs, graph);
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

static bool calls_descend(prover *prover, function_vector group)
{
    map members = {0};
    VECTOR_EACH (function, group)
        map_add(prover->arena, &members, (*function)->symbol->id);
    VECTOR_EACH (function, group) {
        call_vector sites = calls_find(prover->spec, prover->arena, (*function)->definition.body);
        VECTOR_EACH (site, sites)
            if (map_has(&members, site->call->symbol->id))
                add_graph(prover, graph_of_call(prover, *function, site));
    }
    uint32_t single_calls = prover->graphs.size;
    for (uint32_t i = 0; i < prover->graphs.size; i++) {
        if (i == MOST_GRAPHS || may_loop_for_ever(&prover->graphs.at[i]))
            return false;
        for (uint32_t j = 0; j < single_calls; j++)
            if (prover->graphs.at[i].callee == prover->graphs.at[j].caller)
                add_graph(prover, compose(&prover->graphs.at[i], &prover->graphs.at[j]));
    }
    return true;
}

/* The function terminates, so its own calls may be assumed to keep to the bound. */
static void find_bound(prover *prover, defined_function *function)
{
    const definition *given = &function->definition;
    for (uint32_t i = 0; i < function->symbol->arity && !function->bounded_by; i++) {
        if (given->body->sort->kind != SORT_DATATYPE ||
            given->parameters[i]->sort != given->body->sort)
            continue;
        function->bounded_by = i + 1;
        if (!is_at_most(prover, prover->store->true_term, given->body, given->parameters[i]))
            function->bounded_by = 0;
    }
}

bool definitions_terminate(const specification *spec, function_vector group)
{
    store *store = spec->store;
    arena *arena = arena_open(store->budget);
    prover prover = {spec, store, arena, ground_new(arena, store, &spec->settings),
                     .closer = {store, arena, TERM_HAS_OTHER, close_rule, NULL, {0}}};
    bool terminate = calls_descend(&prover, group);
    if (terminate && group.size == 1)
        find_bound(&prover, group.at[0]);
    arena_close(arena);
    return terminate;
}
