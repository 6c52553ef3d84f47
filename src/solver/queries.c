#include "solver/queries.h"

#include "exact/decide.h"
#include "exact/interpolant.h"
#include "exact/solved_form.h"
#include "model/array.h"
#include "preprocess/defaults.h"
#include "preprocess/quantifiers.h"
#include "solver/check.h"
#include "solver/limits.h"
#include "trees/simplify.h"

/* For each case of a solved form under recursive definitions. More drops a few more impossible
 * cases, and makes each undecided one take longer. */
enum { TICKS_FOR_A_CASE = 1 << 23 };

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

typedef struct {
    const solver *solver;
    term *formula;
    verdict found;
} side_check;

static void run_side_check(void *data)
{
    side_check *check = data;
    check->found = solver_decide_apart(
        check->solver, &(settings){.default_values = check->solver->settings.default_values},
        (term_vector){&check->formula, 1, 1});
}

static verdict check_with_definitions(const solver *solver, term *formula)
{
    side_check check = {solver, formula, VERDICT_UNKNOWN};
    budget_attempt(solver->store->budget, TICKS_FOR_A_CASE, run_side_check, &check);
    return check.found;
}

/* The simplifier takes recursive functions as free. With their definitions a case may be
 * impossible, and a form that is not `false` has to have a solution. */
static query_answer under_definitions(const solver *solver, term *solved)
{
    store *store = solver->store;
    arena *scratch = arena_open(store->budget);
    term *const *cases = solved->kind == TERM_OR ? solved->args : &solved;
    term_vector possible = {0};
    bool has_solution = false;
    for (uint32_t i = 0; i < (solved->kind == TERM_OR ? solved->arity : 1); i++) {
        verdict found = check_with_definitions(solver, cases[i]);
        has_solution |= found == VERDICT_SAT;
        if (found != VERDICT_UNSAT)
            VECTOR_PUSH(scratch, possible, cases[i]);
    }
    solved = term_or(store, possible.at, possible.size);
    arena_close(scratch);
    if (!has_solution && solved != store->false_term)
        return (query_answer){NULL, "incomplete: whether the assertions and the recursive "
                                    "definitions have a solution is undecided"};
    bool is_valid = has_solution && solved->flags & TERM_HAS_RECURSION &&
                    check_with_definitions(solver, term_not(store, solved)) == VERDICT_UNSAT;
    return (query_answer){is_valid ? store->true_term : solved, NULL};
}

static void find_solved_form(void *data)
{
    query *asked = data;
    const solver *solver = asked->solver;
    query_answer found = transform(solver->store, assertions(solver), decide_solved_form);
    asked->answer = found.formula && solver->recursive.size > 0
                        ? under_definitions(solver, found.formula)
                        : found;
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
    return solver_decide_apart(solver, &solver->settings, (term_vector){counterexample, 2, 2});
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

static void answer_in_script_terms(void *data)
{
    query *asked = data;
    asked->work(asked);
    if (asked->answer.formula)
        asked->answer.formula = spell_array_literals(asked->solver->store, asked->answer.formula);
}

static query_answer ask(solver *solver, budget_work *work, term *given)
{
    query asked = {.solver = solver, .work = work, .given = given};
    const char *stopped = solver_run_limited(solver, answer_in_script_terms, NULL, &asked);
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
