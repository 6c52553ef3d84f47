/* One check, from top to bottom: preprocess, decide, and confirm the model.
 *
 * A problem without quantifiers or recursion goes to the ground solver that is kept between checks.
 * Any other is preprocessed once and given to the strategies.
 */
#include "solver/check.h"

#include "preprocess/defaults.h"
#include "solver/limits.h"
#include "solver/models.h"
#include "solver/optimise.h"
#include "solver/strategies.h"

/* After so many ticks for each term, evaluating the model adds little, so it is done unasked.
 * Halving this checks more models, and slows easy problems by up to a tenth. */
enum { HARD_TICKS = 64 };

bool solver_is_ground(const solver *solver, term *const *formulas, uint32_t count)
{
    unsigned flags = solver->flags;
    for (uint32_t i = 0; i < count; i++)
        flags |= formulas[i]->flags;
    return solver->settings.engine != ENGINE_SIMPLIFY && !solver->settings.horn &&
           solver->recursive.size == 0 && !(flags & TERM_HAS_QUANTIFIER);
}

static term_vector assertions_and(const solver *solver, arena *arena, term_vector assumptions)
{
    term_vector all = {0};
    VECTOR_EACH (each, solver->assertions)
        VECTOR_PUSH(arena, all, *each);
    VECTOR_EACH (each, assumptions)
        VECTOR_PUSH(arena, all, *each);
    return all;
}

term_vector solver_formulas(const solver *solver, arena *arena)
{
    return assertions_and(solver, arena, solver->assumptions);
}

void solver_forget_outcome(solver *solver)
{
    solver->last = (outcome){0};
    solver->witnesses = (map){0};
    solver->model_is_wrong = false;
    arena_free(&solver->check_memory);
}

static outcome check_incrementally(solver *solver, arena *arena, term_vector given)
{
    store *store = solver->store;
    term_vector assumptions = {0};
    VECTOR_EACH (each, given)
        VECTOR_PUSH(arena, assumptions,
                    solver->settings.default_values ? spell_out_defaults(store, *each) : *each);
    ground *engine =
        incremental_acquire(&solver->kept, store, &solver->settings, &solver->assertions);
    outcome found = ground_check(engine, assumptions.at, assumptions.size, GROUND_NO_LIMIT, arena);
    incremental_release(&solver->kept);
    return found;
}

outcome solver_decide(solver *solver, arena *arena, term_vector assumptions, map *witnesses)
{
    if (solver_is_ground(solver, assumptions.at, assumptions.size))
        return check_incrementally(solver, arena, assumptions);
    quantified_problem problem =
        problem_preprocess(solver->store, &solver->settings, arena,
                           assertions_and(solver, arena, assumptions), solver->recursive);
    outcome found = strategies_decide(&problem);
    *witnesses = problem.witnesses;
    return found;
}

static void confirm_model(solver *solver)
{
    if (!solver_model_falsifies(solver))
        return;
    solver->model_is_wrong = solver->settings.check_models;
    solver->last.verdict = VERDICT_UNKNOWN;
    solver->last.reason = "the model makes an assertion false";
}

static void check(void *data)
{
    solver *solver = data;
    const store *store = solver->store;
    uint64_t start = store->budget->ticks;
    bool is_ground = solver_is_ground(solver, solver->assumptions.at, solver->assumptions.size);
    outcome found =
        solver_decide(solver, &solver->check_memory, solver->assumptions, &solver->witnesses);
    solver->last = found;
    if (found.model)
        solver_adopt_model(solver, found.model);
    bool was_hard =
        is_ground && store->budget->ticks - start > HARD_TICKS * (uint64_t)store->terms.size;
    if (found.verdict == VERDICT_SAT && (was_hard || solver->settings.check_models))
        confirm_model(solver);
}

static void abandon_check(void *data)
{
    solver *solver = data;
    solver_forget_outcome(solver);
    if (solver->kept.is_in_use)
        incremental_discard(&solver->kept);
}

verdict solver_check(solver *solver, term *const *assumptions, uint32_t count)
{
    VECTOR_RESERVE(&solver->memory, solver->assumptions, count);
    solver_forget_outcome(solver);
    solver->assumptions.size = 0;
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(&solver->memory, solver->assumptions, assumptions[i]);
    solver->last_settings = solver->settings;
    uint64_t start = solver->store->budget->ticks;
    const char *stopped = solver->goals.objectives.size > 0
                              ? solver_optimise(solver)
                              : solver_run_limited(solver, check, abandon_check, solver);
    if (stopped)
        solver->last = (outcome){VERDICT_UNKNOWN, "none", stopped, .model = solver->last.model};
    solver->last_ticks = solver->store->budget->ticks - start;
    return solver->last.verdict;
}

verdict solver_decide_apart(const solver *solver, const settings *settings, term_vector formulas)
{
    arena *scratch = arena_open(solver->store->budget);
    quantified_problem problem =
        problem_preprocess(solver->store, settings, scratch, formulas, solver->recursive);
    verdict found = strategies_decide(&problem).verdict;
    arena_close(scratch);
    return found;
}
