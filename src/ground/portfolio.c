#include "ground/portfolio.h"

#include "ground/whole.h"
#include "term/walk.h"
#include "theory/theories.h"
#include "util/scheduler.h"

/* Both engines go on where they were, so turns can be short and grow slowly. Halving the first one
 * answers a little sooner where the other engine wins, and costs more restarts. */
enum { FIRST_TURN = 1 << 20, TURN_GROWTH = 56 };

/* A kind of term shapes the schedule if one in so many is of it. Doubling this favours search. */
enum { TELLING_FRACTION = 8 };

typedef struct {
    store *store;
    arena *arena;
    const settings *settings;
    whole problem;
    search *search;
    unroll *unroll;
    outcome found;
} portfolio;

static turn_result search_turn(void *data, uint64_t ticks)
{
    portfolio *task = data;
    if (!task->search) {
        task->search = search_new(task->arena, task->store);
        VECTOR_EACH (formula, task->problem.conjuncts)
            search_assert(task->search, *formula);
    }
    task->found = (outcome){search_solve(task->search, NULL, 0, ticks), .engine = "search"};
    if (task->found.verdict == VERDICT_SAT) {
        task->found.model = model_new(task->arena, task->store);
        search_build_model(task->search, task->found.model, VALUES_DISTINCT);
    }
    return task->found.verdict ? TURN_ANSWERED : TURN_UNFINISHED;
}

static turn_result unroll_turn(void *data, uint64_t ticks)
{
    portfolio *task = data;
    if (!task->unroll)
        task->unroll = unroll_new(task->arena, task->store,
                                  whole_for_unroll(task->store, task->arena, &task->problem),
                                  task->settings->own_sat_core);
    task->found = (outcome){.engine = "unroll"};
    task->found.verdict = unroll_solve(task->unroll, ticks, &task->found.model);
    if (task->found.verdict)
        return TURN_ANSWERED;
    return unroll_gave_up(task->unroll) ? TURN_RETIRED : TURN_UNFINISHED;
}

static const strategy UNROLL_ALONE[] = {{NULL, 64, unroll_turn, false}};
/* Bounded model checking: a chain of steps moves elements between lists. */
static const strategy UNROLL_LEADS[] = {{NULL, 64, unroll_turn, false},
                                        {NULL, 2, search_turn, false}};
/* Finite trees only, so unrolling ends. Search goes first because it refutes pigeonholes. */
static const strategy UNROLL_FAVOURED[] = {{NULL, 2, search_turn, false},
                                           {NULL, 8, unroll_turn, false}};
/* Unroll learns congruence one lemma at a time, but may still win on the Boolean structure. */
static const strategy EVEN[] = {{NULL, 4, search_turn, false}, {NULL, 4, unroll_turn, false}};
/* Infinite trees have no depth at which unrolling would end. */
static const strategy SEARCH_LEADS[] = {{NULL, 8, search_turn, false},
                                        {NULL, 1, unroll_turn, false}};

#define IN_TURNS(table) ((schedule){STRATEGIES(table), FIRST_TURN, TURN_GROWTH})

static schedule schedule_by_structure(store *store, const whole *problem)
{
    if (problem->groups.size > 0)
        return IN_TURNS(UNROLL_LEADS);
    arena *scratch = arena_open(store->budget);
    term_vector terms = term_subterms(scratch, problem->conjuncts.at, problem->conjuncts.size, 0);
    uint64_t trees = 0;
    uint64_t infinite = 0;
    uint64_t applications = 0;
    VECTOR_EACH (each, terms) {
        const term *counted = *each;
        applications += counted->kind == TERM_APPLY && counted->arity > 0;
        trees += counted->sort->kind != SORT_BOOL;
        infinite += counted->sort->facts.infinite_count > 0;
    }
    arena_close(scratch);
    if (TELLING_FRACTION * infinite > trees)
        return IN_TURNS(SEARCH_LEADS);
    return TELLING_FRACTION * applications > trees ? IN_TURNS(EVEN) : IN_TURNS(UNROLL_FAVOURED);
}

outcome portfolio_solve(store *store, const settings *settings, arena *arena,
                        const term_vector *formulas, uint64_t tick_limit)
{
    budget *budget = store->budget;
    bool unroll_alone = settings->engine == ENGINE_UNROLL;
    portfolio task = {store, arena, settings, whole_simplify(store, arena, formulas),
                      .found.engine = unroll_alone ? "unroll" : "search"};
    schedule plan =
        unroll_alone ? IN_TURNS(UNROLL_ALONE) : schedule_by_structure(store, &task.problem);
    turn_result result = scheduler_run(budget, plan, &task,
                                       tick_limit > budget->ticks ? tick_limit - budget->ticks : 0);
    if (task.found.verdict == VERDICT_SAT)
        conversion_undo(&task.problem.eliminated, task.found.model);
    else
        task.found.model = NULL;
    if (result != TURN_ANSWERED)
        task.found.reason = result == TURN_RETIRED
                                ? "incomplete: unroll reached its cap on positions"
                                : "incomplete: the engines used up their turns";
    return task.found;
}
