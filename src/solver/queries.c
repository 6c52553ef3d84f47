#include "solver/queries.h"

#include "exact/decide.h"
#include "exact/interpolant.h"
#include "exact/solved_form.h"
#include "preprocess/defaults.h"
#include "preprocess/quantifiers.h"
#include "solver/check.h"
#include "solver/limits.h"
#include "term/analysis.h"
#include "trees/simplify.h"

typedef struct {
    solver *solver;
    budget_work *work;
    term *given;
    query_answer answer;
} query;

static term *in_standard_semantics(const solver *solver, term *formula)
{
    return solver->settings.default_values ? spell_out_defaults(solver->store, formula) : formula;
}

static term *assertions(const solver *solver)
{
    return in_standard_semantics(
        solver, term_and(solver->store, solver->assertions.at, solver->assertions.size));
}

static term *eliminate(store *store, term *formula)
{
    term *result = decide_eliminate(store, formula);
    return result && result->flags & TERM_HAS_LETREC ? simplify_eliminate(store, result) : result;
}

/* Equations that fix a variable can bring a formula into the fragment. */
static query_answer transform(store *store, term *formula, term *(*step)(struct store *, term *))
{
    term *result = step(store, formula);
    if (result)
        return (query_answer){result, NULL};
    term *reduced = quantifiers_reduce(store, formula);
    result = reduced == formula ? NULL : step(store, reduced);
    return (query_answer){result, result ? NULL : decide_obstacle(store, reduced)};
}

static void find_solved_form(void *data)
{
    query *asked = data;
    asked->answer = transform(asked->solver->store, assertions(asked->solver), decide_solved_form);
}

static void find_elimination(void *data)
{
    query *asked = data;
    asked->answer = transform(asked->solver->store,
                              in_standard_semantics(asked->solver, asked->given), eliminate);
}

/* By all the means of a check, and with the recursive definitions, which count as assertions. */
static verdict check_counterexample(solver *solver, term *premise, term *goal)
{
    store *store = solver->store;
    implication implied = decide_implication(store, premise, goal);
    if (implied == IMPLICATION_HOLDS)
        return VERDICT_UNSAT;
    if (implied == IMPLICATION_FAILS && solver->recursive.size == 0)
        return VERDICT_SAT;
    term *counterexample[] = {premise, term_not(store, goal)};
    arena *scratch = arena_open(store->budget);
    verdict found = solver_check_formulas(solver, scratch, counterexample, 2).verdict;
    arena_close(scratch);
    solver_lift_bounds(solver);
    return found;
}

static void find_interpolant(void *data)
{
    query *asked = data;
    store *store = asked->solver->store;
    term *premise = assertions(asked->solver);
    term *goal = in_standard_semantics(asked->solver, asked->given);
    verdict counterexample = check_counterexample(asked->solver, premise, goal);
    if (counterexample == VERDICT_SAT) {
        asked->answer.reason = "the assertions do not imply the goal";
    } else if (counterexample == VERDICT_UNKNOWN) {
        asked->answer.reason = "incomplete: whether the assertions imply the goal is undecided";
    } else {
        asked->answer.formula = decide_interpolant(store, premise, goal);
        if (!asked->answer.formula)
            asked->answer.reason = "incomplete: a function, an operator, an uninterpreted sort or "
                                   "a selector on another constructor keeps a symbol from being "
                                   "eliminated";
    }
}

static void answer_for_all_sizes(void *data)
{
    query *asked = data;
    solver_lift_bounds(asked->solver);
    asked->work(asked);
}

/* The last model may need uninterpreted sorts small, so their bounds are put back afterwards. */
static query_answer ask(solver *solver, budget_work *work, term *given)
{
    store *store = solver->store;
    arena *scratch = arena_open(store->budget);
    map bounds = {0};
    bool had_bounds = solver->may_have_bounds;
    for (uint32_t i = 0; had_bounds && i < store->sorts.size; i++)
        map_put_number(scratch, &bounds, i, store->sorts.at[i]->bound);

    query asked = {.solver = solver, .work = work, .given = given};
    const char *stopped = solver_run_limited(solver, answer_for_all_sizes, NULL, &asked);

    solver->may_have_bounds |= had_bounds;
    if (solver->may_have_bounds) {
        for (uint32_t i = 0; i < store->sorts.size; i++)
            store->sorts.at[i]->bound = map_get_number(&bounds, i);
        sorts_reanalyse(store);
    }
    arena_close(scratch);
    return stopped ? (query_answer){NULL, stopped} : asked.answer;
}

query_answer solver_solved_form(solver *solver)
{
    return ask(solver, find_solved_form, NULL);
}

query_answer solver_eliminate(solver *solver, term *formula)
{
    return ask(solver, find_elimination, formula);
}

query_answer solver_interpolant(solver *solver, term *goal)
{
    return ask(solver, find_interpolant, goal);
}
