/* Most users of a verdict never ask for its model, so it is built on first use where it can be. */
#include "solver/models.h"

#include "exact/truth.h"
#include "preprocess/sort_bounds.h"
#include "recursion/solutions.h"
#include "solver/check.h"
#include "solver/limits.h"
#include "solver/strategies.h"

typedef struct {
    solver *solver;
    term_vector subjects;
    value *result; /* of the last subject */
    bool any_false;
    uint32_t untold;           /* how many subjects have no value */
    symbol_vector definitions; /* that the model has to respect too */
} evaluation;

void solver_adopt_model(solver *solver, model *model)
{
    model->default_values = solver->last_settings.default_values;
    model->trusts_entries = false;
    model_forget_evaluations(model);
    solver->last.model = model;
}

/* A check that was stopped has lost its candidates, so a short one is run again. */
static void find_candidate(void *data)
{
    solver *solver = data;
    arena *arena = &solver->check_memory;
    settings usual = {.default_values = solver->last_settings.default_values};
    quantified_problem problem = problem_preprocess(
        solver->store, &usual, arena, solver_formulas(solver, arena), solver->recursive);
    model *candidate = strategies_find_candidate(&problem);
    if (candidate)
        solver_adopt_model(solver, candidate);
    solver->witnesses = problem.witnesses;
}

static model *last_model(solver *solver)
{
    if (!solver->last.model && solver->last.verdict == VERDICT_SAT)
        solver_adopt_model(solver, ground_late_model(solver->kept.ground, &solver->check_memory));
    if (!solver->last.model)
        solver_run_limited(solver, find_candidate, NULL, solver);
    if (!solver->last.model)
        solver_adopt_model(solver, model_new(&solver->check_memory, solver->store));
    return solver->last.model;
}

static void evaluate(void *data)
{
    evaluation *asked = data;
    model *model = asked->solver->last.model;
    arena *extent = arena_open(model->store->budget);
    if (model->bounds.size > 0)
        sorts_bound(extent, model->store, model->bounds);
    VECTOR_EACH (subject, asked->subjects) {
        value *found = asked->result = truth_evaluate(model, *subject);
        asked->any_false |= found && found->sort->kind == SORT_BOOL && !value_is_true(found);
        asked->untold += !found;
    }
    VECTOR_EACH (function, asked->definitions)
        asked->any_false |= !solution_is_respected(model, *function);
    arena_close(extent);
}

bool solver_model_falsifies(solver *solver)
{
    last_model(solver);
    evaluation asked = {solver, .subjects = solver_formulas(solver, &solver->check_memory),
                        .definitions = solver->recursive};
    evaluate(&asked);
    if (asked.untold > 0)
        statistics_add(&solver->store->budget->statistics, "unconfirmed assertions", asked.untold);
    return asked.any_false;
}

value *solver_evaluate(solver *solver, term *closed)
{
    evaluation asked = {solver, .subjects = {&closed, 1, 1}};
    evaluate(&asked);
    return asked.result;
}

value *solver_value(solver *solver, term *closed)
{
    last_model(solver);
    evaluation asked = {solver, .subjects = {&closed, 1, 1}};
    solver_run_limited(solver, evaluate, NULL, &asked);
    return asked.result;
}

/* The evaluator records the open points that it meets. A candidate's quantifiers are left alone:
 * they are what the check could not decide. A proved model relies on no open point. */
model *solver_model(solver *solver)
{
    model *found = last_model(solver);
    if (solver->last.is_proved)
        return found;
    bool needs_quantifiers = solver->last.verdict == VERDICT_SAT;
    evaluation asked = {.solver = solver};
    term_vector formulas = solver_formulas(solver, &solver->check_memory);
    VECTOR_EACH (formula, formulas)
        if (needs_quantifiers || !((*formula)->flags & TERM_HAS_QUANTIFIER))
            VECTOR_PUSH(&solver->check_memory, asked.subjects, *formula);
    solver_run_limited(solver, evaluate, NULL, &asked);
    return found;
}

term *solver_witness(solver *solver, const term *variable)
{
    last_model(solver);
    return map_get(&solver->witnesses, variable->id);
}
