#include "ground/portfolio.h"

#include "circuit/blast.h"
#include "ground/whole.h"
#include "model/evaluate.h"
#include "reach/reach.h"
#include "term/utilities.h"
#include "theory/theories.h"
#include "util/scheduler.h"

/* The engines go on where they were, so turns can be short and grow slowly. Halving the first one
 * answers a little sooner where a later engine wins, and costs more restarts. */
enum { FIRST_TURN = 1 << 20, TURN_GROWTH = 56 };

/* A kind of term shapes the schedule if one in so many is of it. Doubling this favours search. */
enum { TELLING_FRACTION = 8 };

typedef struct {
    store *store;
    arena *arena;
    const settings *settings;
    whole problem;
    bool has_opaque_operator; /* one that unroll takes as an unspecified function */
    list_group_vector groups;
    search *search;
    unroll *unroll;
    arena *reach_memory;
    reach *reach; /* NULL if the problem is no chain, or the engine has given up */
    const conversion_stack *way_back; /* from the model that was found */
    outcome found;
} portfolio;

static search *search_of(arena *arena, store *store, const term_vector *formulas)
{
    search *engine = search_new(arena, store);
    VECTOR_EACH (formula, *formulas)
        search_assert(engine, *formula);
    return engine;
}

static void take_model(portfolio *task, search *engine)
{
    task->found.model = model_new(task->arena, task->store);
    search_build_model(engine, task->found.model, VALUES_DISTINCT);
}

static turn_result search_turn(void *data, uint64_t ticks)
{
    portfolio *task = data;
    if (!task->search)
        task->search = search_of(task->arena, task->store, &task->problem.conjuncts);
    task->found = (outcome){search_solve(task->search, NULL, 0, ticks), .engine = "search"};
    if (task->found.verdict == VERDICT_SAT)
        take_model(task, task->search);
    return task->found.verdict ? TURN_ANSWERED : TURN_UNFINISHED;
}

/* Search knows the theories, so a model that gets an operator wrong is left to it. Where unroll
 * works alone, the caller corrects the operators point by point. */
static bool may_break_operators(const portfolio *task, model *found)
{
    if (!task->has_opaque_operator || task->settings->engine == ENGINE_UNROLL)
        return false;
    const term_vector *formulas = &task->problem.conjuncts;
    return terms_flags(*formulas) & TERM_HAS_RECURSION ||
           !model_satisfies(found, formulas->at, formulas->size);
}

static turn_result unroll_turn(void *data, uint64_t ticks)
{
    portfolio *task = data;
    if (!task->unroll)
        task->unroll =
            unroll_new(task->arena, task->store,
                       whole_for_unroll(task->store, task->arena, &task->problem, task->groups),
                       task->settings->own_sat_core);
    task->found = (outcome){.engine = "unroll"};
    verdict result = unroll_solve(task->unroll, ticks, &task->found.model);
    if (result == VERDICT_SAT && may_break_operators(task, task->found.model))
        return TURN_RETIRED;
    task->found.verdict = result;
    if (result)
        return TURN_ANSWERED;
    return unroll_gave_up(task->unroll) ? TURN_RETIRED : TURN_UNFINISHED;
}

/* With the states given, search has only single steps to fill in. */
static bool complete_trace(portfolio *task, uint64_t ticks)
{
    arena *scratch = arena_open(task->store->budget);
    term_vector formulas = reach_trace(task->reach);
    VECTOR_EACH (step, task->problem.steps)
        VECTOR_PUSH(task->reach_memory, formulas, *step);
    search *engine = search_of(scratch, task->store, &formulas);
    bool is_model = search_solve(engine, NULL, 0, ticks) == VERDICT_SAT;
    if (is_model) {
        take_model(task, engine);
        task->way_back = &task->problem.eliminated_from_steps;
    }
    arena_close(scratch);
    return is_model;
}

static bool reach_applies(void *data)
{
    return ((const portfolio *)data)->reach != NULL;
}

static bool reach_leads(void *data)
{
    return reach_applies(data) && reach_is_promising(((const portfolio *)data)->reach);
}

static turn_result reach_turn(void *data, uint64_t ticks)
{
    portfolio *task = data;
    task->found = (outcome){.engine = "reach"};
    reach_result result = reach_run(task->reach, ticks);
    if (result == REACH_GAVE_UP) {
        task->reach = NULL;
        arena_free(task->reach_memory);
    } else if (result == REACH_REFUTED) {
        task->found.verdict = VERDICT_UNSAT;
    } else if (result == REACH_TRACE && complete_trace(task, ticks)) {
        task->found.verdict = VERDICT_SAT;
    }
    return task->found.verdict ? TURN_ANSWERED : TURN_UNFINISHED;
}

static const strategy UNROLL_ALONE[] = {{NULL, 64, unroll_turn, false}};
static const strategy REACH_ALONE[] = {{reach_applies, 64, reach_turn, false}};

/* Reach has a large share while it is likely to finish, and always a small one. */
#define REACH_TURNS(share)                   \
    {reach_leads, share, reach_turn, false}, \
    {                                        \
        reach_applies, 1, reach_turn, false  \
    }

/* A chain of steps moves elements between lists. Unroll has a special encoding for those, which
 * ends most of them in its first turn, so reach only looks at its measures before that. */
static const strategy UNROLL_LEADS[] = {{reach_applies, 1, reach_turn, false},
                                        {NULL, 24, unroll_turn, false},
                                        {reach_leads, 16, reach_turn, false},
                                        {NULL, 1, search_turn, false}};
/* Finite trees only, so unrolling ends. Search goes before it because it refutes pigeonholes. */
static const strategy UNROLL_FAVOURED[] = {
    REACH_TURNS(16), {NULL, 2, search_turn, false}, {NULL, 8, unroll_turn, false}};
/* Unroll learns congruence one lemma at a time, but may still win on the Boolean structure. */
static const strategy EVEN[] = {
    REACH_TURNS(4), {NULL, 4, search_turn, false}, {NULL, 4, unroll_turn, false}};
/* Infinite trees have no depth at which unrolling would end, and unroll knows no arithmetic. */
static const strategy SEARCH_LEADS[] = {
    {NULL, 8, search_turn, false}, REACH_TURNS(4), {NULL, 1, unroll_turn, false}};

#define IN_TURNS(table) ((schedule){STRATEGIES(table), FIRST_TURN, TURN_GROWTH})

static schedule schedule_by_structure(portfolio *task)
{
    arena *scratch = arena_open(task->store->budget);
    const term_vector *conjuncts = &task->problem.conjuncts;
    term_vector terms = term_subterms(scratch, conjuncts->at, conjuncts->size, 0);
    uint64_t trees = 0;
    uint64_t infinite = 0;
    uint64_t applications = 0;
    VECTOR_EACH (each, terms) {
        const term *counted = *each;
        bool applies = counted->kind == TERM_APPLY && counted->arity > 0 && !is_blasted(counted);
        applications += applies;
        task->has_opaque_operator |= applies && counted->symbol->kind == SYMBOL_OPERATOR;
        trees += counted->sort->kind != SORT_BOOL;
        infinite += counted->sort->facts.infinite_count > 0;
    }
    arena_close(scratch);
    if (task->has_opaque_operator || TELLING_FRACTION * infinite > trees)
        return IN_TURNS(SEARCH_LEADS);
    if (task->groups.size > 0)
        return IN_TURNS(UNROLL_LEADS);
    return TELLING_FRACTION * applications > trees ? IN_TURNS(EVEN) : IN_TURNS(UNROLL_FAVOURED);
}

static void look_for_chain(portfolio *task)
{
    task->reach_memory = ARENA_NEW(task->arena, arena);
    arena_init_inside(task->reach_memory, task->arena);
    transition_system *system =
        transition_system_find(task->store, task->reach_memory, &task->problem.steps);
    if (!system)
        return;
    task->groups = conserved_groups(task->arena, system);
    task->reach = reach_new(system);
}

static const char *reason_for(engine_kind engine, turn_result result)
{
    if (result != TURN_RETIRED)
        return "incomplete: the engines used up their turns";
    return engine == ENGINE_REACH ? "incomplete: reach found no chain, or too many states"
                                  : "incomplete: unroll reached its cap on positions";
}

outcome portfolio_solve(store *store, const settings *settings, arena *arena,
                        const term_vector *formulas, uint64_t tick_limit)
{
    budget *budget = store->budget;
    portfolio task = {store, arena, settings, .problem = whole_simplify(store, arena, formulas)};
    task.way_back = &task.problem.eliminated;
    look_for_chain(&task);
    schedule plan = schedule_by_structure(&task);
    task.found.engine = "search";
    if (settings->engine == ENGINE_UNROLL || settings->engine == ENGINE_REACH) {
        plan = settings->engine == ENGINE_UNROLL ? IN_TURNS(UNROLL_ALONE) : IN_TURNS(REACH_ALONE);
        task.found.engine = settings->engine == ENGINE_UNROLL ? "unroll" : "reach";
    }
    turn_result result = scheduler_run(budget, plan, &task,
                                       tick_limit > budget->ticks ? tick_limit - budget->ticks : 0);
    arena_free(task.reach_memory);
    if (task.found.verdict == VERDICT_SAT)
        conversion_undo(task.way_back, task.found.model);
    else
        task.found.model = NULL;
    if (result != TURN_ANSWERED)
        task.found.reason = reason_for(settings->engine, result);
    return task.found;
}
