/* One check, from top to bottom: preprocess, decide, and confirm the model.
 *
 * A problem without quantifiers or recursion goes to the ground solver that is kept between checks.
 * In a series of checks under axioms, a prover is kept in the same way, and gets a short turn. What
 * is left is preprocessed once and given to the strategies.
 */
#include "solver/check.h"

#include "solver/limits.h"
#include "solver/models.h"
#include "solver/optimise.h"
#include "solver/strategies.h"

/* After so many ticks for each term, evaluating the model adds little, so it is done unasked.
 * Halving this checks more models, and slows easy problems by up to a tenth. */
enum { HARD_TICKS = 64 };

/* The kept prover's turn. Doubling it spares a few more checks the work of starting afresh, and
 * doubles what each check loses that it cannot refute. */
enum { KEPT_PROVER_TICKS = 1 << 20 };

bool solver_may_keep_prover(const solver *solver)
{
    const settings *settings = &solver->settings;
    return settings->engine == ENGINE_AUTO && !settings->horn && !settings->profile &&
           solver->flags & (TERM_HAS_FUNCTION | TERM_HAS_RECURSION);
}

incremental_problem solver_problem_to_keep(const solver *solver, bool needs_prover)
{
    return (incremental_problem){solver->store, &solver->settings, solver->assertions,
                                 solver->recursive, needs_prover};
}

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

static outcome check_incrementally(solver *solver, arena *arena, term_vector given,
                                   bool needs_prover)
{
    incremental *kept = &solver->kept;
    incremental_acquire(kept, solver_problem_to_keep(solver, needs_prover));
    term_vector assumptions = {0};
    VECTOR_EACH (each, given)
        VECTOR_PUSH(arena, assumptions, incremental_prepare(kept, solver->store, *each));
    outcome found = {.engine = "instantiation"};
    if (needs_prover)
        found.verdict =
            prover_check(kept->prover, assumptions.at, assumptions.size, KEPT_PROVER_TICKS);
    else
        found =
            ground_check(kept->ground, assumptions.at, assumptions.size, GROUND_NO_LIMIT, arena);
    incremental_release(kept);
    return found;
}

outcome solver_decide(solver *solver, arena *arena, term_vector assumptions, map *witnesses)
{
    if (solver_is_ground(solver, assumptions.at, assumptions.size))
        return check_incrementally(solver, arena, assumptions, false);
    if ((solver->scopes.size > 0 || solver->has_checked) && solver_may_keep_prover(solver)) {
        outcome quick = check_incrementally(solver, arena, assumptions, true);
        if (quick.verdict == VERDICT_UNSAT)
            return quick;
    }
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
    solver->has_checked = true;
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
