#include "solver/optimise.h"

#include "solver/check.h"
#include "solver/limits.h"
#include "solver/models.h"
#include "theory/arith/linear.h"

verdict optimiser_try(optimiser *run, term *const *assumptions, uint32_t count)
{
    solver *solver = run->solver;
    arena *next = run->models[1];
    arena_free(next);
    term_vector all = {0};
    VECTOR_EACH (formula, run->kept)
        VECTOR_PUSH(next, all, *formula);
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(next, all, assumptions[i]);
    map witnesses = {0};
    outcome found = solver_decide(solver, next, all, &witnesses);
    if (found.verdict == VERDICT_SAT && !found.model)
        found.model = ground_late_model(solver->kept.ground, next);
    solver->last.engine = found.engine;
    if (found.verdict == VERDICT_UNKNOWN)
        run->failure = found.reason ? found.reason : "incomplete";
    if (found.verdict != VERDICT_SAT)
        return found.verdict;
    solver_adopt_model(solver, found.model);
    solver->witnesses = witnesses;
    run->models[1] = run->models[0];
    run->models[0] = next;
    return VERDICT_SAT;
}

value *optimiser_value(optimiser *run, term *closed)
{
    value *found = solver_evaluate(run->solver, closed);
    if (!found)
        run->failure = "incomplete: the value of an objective cannot be told";
    return found;
}

term *optimiser_literal(optimiser *run, rational number)
{
    store *store = run->solver->store;
    return term_rational(store, sort_builtin(store, SORT_REAL, 0), number);
}

static void start(optimiser *run)
{
    solver *solver = run->solver;
    solver_forget_outcome(solver);
    VECTOR_EACH (goal, solver->goals.objectives)
        goal->found = (optimum){0};
    *run = (optimiser){.solver = solver, .arena = &solver->check_memory};
    for (uint32_t i = 0; i < 2; i++) {
        run->models[i] = ARENA_NEW(run->arena, arena);
        arena_init_inside(run->models[i], run->arena);
    }
    VECTOR_EACH (assumption, solver->assumptions)
        VECTOR_PUSH(run->arena, run->kept, *assumption);
}

static void optimise(void *data)
{
    optimiser *run = data;
    solver *solver = run->solver;
    start(run);
    verdict found = optimiser_try(run, NULL, 0);
    for (uint32_t i = 0; found == VERDICT_SAT && !run->failure && i < solver->goals.objectives.size;
         i++) {
        objective *goal = &solver->goals.objectives.at[i];
        if (goal->subject)
            optimise_number(run, goal);
        else
            optimise_soft_group(run, i);
        /* Without an optimum there are no best models among which to go on. */
        if (goal->found.kind != OPTIMUM_ATTAINED)
            break;
    }
    if (found == VERDICT_SAT && solver_model_falsifies(solver)) {
        solver->model_is_wrong = solver->settings.check_models;
        run->failure = "the model makes an assertion false";
        VECTOR_EACH (goal, solver->goals.objectives)
            goal->found = (optimum){0};
    }
    solver->last.verdict = run->failure ? VERDICT_UNKNOWN : found;
    solver->last.reason = run->failure;
}

/* The best model so far is whole at any stop, and stays as the candidate. */
static void abandon(void *data)
{
    solver *solver = ((optimiser *)data)->solver;
    if (solver->kept.is_in_use)
        incremental_discard(&solver->kept);
}

/* Only search gives cores, and learns from one check for the next. Bit-vectors need neither. */
static bool is_for_search(const solver *solver)
{
    bool any = false;
    VECTOR_EACH (goal, solver->goals.objectives) {
        if (goal->subject && !solver_is_ground(solver, &goal->subject, 1))
            return false;
        any |= !goal->subject || sort_is_numeric(goal->subject->sort);
    }
    VECTOR_EACH (soft, solver->goals.soft)
        if (!solver_is_ground(solver, &soft->formula, 1))
            return false;
    return any && solver->settings.engine == ENGINE_AUTO &&
           solver_is_ground(solver, solver->assumptions.at, solver->assumptions.size);
}

const char *solver_optimise(solver *solver)
{
    engine_kind chosen = solver->settings.engine;
    if (is_for_search(solver))
        solver->settings.engine = ENGINE_SEARCH;
    const char *stopped =
        solver_run_limited(solver, optimise, abandon, &(optimiser){.solver = solver});
    solver->settings.engine = chosen;
    return stopped;
}
