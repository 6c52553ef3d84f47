#include "solver/check.h"

#include "exact/decide.h"
#include "model/evaluate.h"
#include "preprocess/defaults.h"
#include "solver/limits.h"
#include "solver/quantified.h"
#include "term/analysis.h"

/* After so many ticks for each term, evaluating the model adds little, so it is done unasked. */
enum { HARD_TICKS = 64 };

static unsigned flags_of(term *const *formulas, uint32_t count)
{
    unsigned flags = 0;
    for (uint32_t i = 0; i < count; i++)
        flags |= formulas[i]->flags;
    return flags;
}

bool solver_is_ground(const solver *solver, term *const *formulas, uint32_t count)
{
    return solver->settings.engine != ENGINE_SIMPLIFY && solver->recursive.size == 0 &&
           !(flags_of(formulas, count) & TERM_HAS_QUANTIFIER);
}

void solver_forget_outcome(solver *solver)
{
    solver->last = (outcome){0};
    solver->model_is_wrong = false;
    arena_free(&solver->check_memory);
}

void solver_lift_bounds(solver *solver)
{
    if (!solver->may_have_bounds)
        return;
    VECTOR_EACH (each, solver->store->sorts)
        (*each)->bound = 0;
    sorts_reanalyse(solver->store);
    solver->may_have_bounds = false;
}

static quantified_problem pose(solver *solver, arena *arena, term *const *formulas, uint32_t count)
{
    rewriter speller = default_speller(solver->store, arena);
    if (!solver->settings.default_values)
        speller.flags = 0;
    definition *definitions = ARENA_ARRAY(arena, definition, solver->recursive.size);
    quantified_problem problem = {solver->store, &solver->settings, arena,
                                  {0},           solver->recursive, definitions};
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(arena, problem.formulas, term_rewrite(&speller, formulas[i]));
    for (uint32_t i = 0; i < solver->recursive.size; i++) {
        definitions[i] = solver->recursive.at[i]->definition;
        definitions[i].body = term_rewrite(&speller, definitions[i].body);
    }
    return problem;
}

outcome solver_check_formulas(solver *solver, arena *arena, term *const *formulas, uint32_t count)
{
    quantified_problem problem = pose(solver, arena, formulas, count);
    if (solver->settings.engine != ENGINE_SIMPLIFY) {
        solver->may_have_bounds = true;
        return quantified_check(&problem);
    }
    outcome found =
        decide_by_simplify(solver->store, arena, problem.formulas.at, problem.formulas.size);
    if (found.verdict == VERDICT_SAT && solver->recursive.size)
        return (outcome){VERDICT_UNKNOWN, found.engine,
                         "incomplete: this engine takes no recursive functions", NULL};
    return found;
}

static outcome check_incrementally(solver *solver)
{
    store *store = solver->store;
    term_vector assumptions = {0};
    VECTOR_EACH (each, solver->assumptions)
        VECTOR_PUSH(&solver->check_memory, assumptions,
                    solver->settings.default_values ? spell_out_defaults(store, *each) : *each);
    ground *engine =
        incremental_acquire(&solver->kept, store, &solver->settings, &solver->assertions);
    outcome found = ground_check(engine, assumptions.at, assumptions.size, GROUND_NO_LIMIT,
                                 &solver->check_memory);
    incremental_release(&solver->kept);
    return found;
}

static outcome check_afresh(solver *solver)
{
    term_vector all = {0};
    VECTOR_EACH (each, solver->assertions)
        VECTOR_PUSH(&solver->check_memory, all, *each);
    VECTOR_EACH (each, solver->assumptions)
        VECTOR_PUSH(&solver->check_memory, all, *each);
    return solver_check_formulas(solver, &solver->check_memory, all.at, all.size);
}

static bool falsifies(model *model, const term_vector *formulas)
{
    bool any_false = false;
    VECTOR_EACH (formula, *formulas) {
        const value *truth = model_evaluate(model, *formula);
        any_false |= truth && !value_is_true(truth);
    }
    return any_false;
}

static bool falsifies_the_problem(solver *solver, model *model)
{
    return falsifies(model, &solver->assertions) || falsifies(model, &solver->assumptions);
}

static void adopt_model(solver *solver, model *model, const settings *settings)
{
    model->default_values = settings->default_values;
    model->decide = quantified_decide;
    model_forget_evaluations(model);
    solver->last.model = model;
}

/* Most users of a verdict never ask for its model, so search builds that on first use. */
static model *last_model(solver *solver)
{
    if (!solver->last.model)
        adopt_model(solver, ground_late_model(solver->kept.ground, &solver->check_memory),
                    &solver->kept.settings);
    return solver->last.model;
}

static void check(void *data)
{
    solver *solver = data;
    const store *store = solver->store;
    uint64_t start = store->budget->ticks;
    solver_lift_bounds(solver);
    bool is_ground = !(solver->flags & TERM_HAS_QUANTIFIER) &&
                     solver_is_ground(solver, solver->assumptions.at, solver->assumptions.size);
    outcome found = is_ground ? check_incrementally(solver) : check_afresh(solver);
    solver->last = (outcome){found.verdict, found.engine, found.reason, NULL};
    if (found.verdict != VERDICT_SAT)
        return;
    if (found.model)
        adopt_model(solver, found.model, &solver->settings);
    bool was_hard =
        is_ground && store->budget->ticks - start > HARD_TICKS * (uint64_t)store->terms.size;
    if ((was_hard || solver->settings.check_models) &&
        falsifies_the_problem(solver, last_model(solver))) {
        solver->model_is_wrong = solver->settings.check_models;
        solver->last =
            (outcome){VERDICT_UNKNOWN, found.engine, "the model makes an assertion false", NULL};
    }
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
    uint64_t start = solver->store->budget->ticks;
    const char *stopped = solver_run_limited(solver, check, abandon_check, solver);
    if (stopped)
        solver->last = (outcome){VERDICT_UNKNOWN, "none", stopped, NULL};
    solver->last_ticks = solver->store->budget->ticks - start;
    return solver->last.verdict;
}

typedef struct {
    solver *solver;
    term *subject; /* NULL for all of the problem */
    value *result;
} evaluation;

static void evaluate(void *data)
{
    evaluation *asked = data;
    if (asked->subject)
        asked->result = model_evaluate(asked->solver->last.model, asked->subject);
    else
        falsifies_the_problem(asked->solver, asked->solver->last.model);
}

value *solver_value(solver *solver, term *closed)
{
    evaluation asked = {solver, closed, NULL};
    last_model(solver);
    solver_run_limited(solver, evaluate, NULL, &asked);
    return asked.result;
}

/* The evaluator records the open points that it meets. */
model *solver_model(solver *solver)
{
    model *found = last_model(solver);
    solver_run_limited(solver, evaluate, NULL, &(evaluation){solver, NULL, NULL});
    return found;
}
