#include "solver/quantified.h"

#include "exact/decide.h"
#include "model/evaluate.h"
#include "preprocess/skolemise.h"
#include "solver/contest.h"
#include "term/utilities.h"

value *quantified_decide(model *model, term *formula, void *data)
{
    return decide_truth(model, formula, data);
}

static outcome unknown(const char *reason)
{
    return (outcome){VERDICT_UNKNOWN, "instantiation", .reason = reason};
}

static outcome check_ground(const quantified_problem *problem, term_vector formulas)
{
    ground *solver = ground_new(problem->arena, problem->store, problem->settings);
    VECTOR_EACH (formula, formulas)
        ground_assert(solver, *formula);
    return ground_check(solver, NULL, 0, GROUND_NO_LIMIT, problem->arena);
}

/* Costs little, and keeps a slip in the reasoning from becoming a wrong answer. */
static outcome unless_falsified(const quantified_problem *problem, outcome result)
{
    for (uint32_t i = 0; result.verdict == VERDICT_SAT && i < problem->formulas.size; i++) {
        const value *truth = model_evaluate(result.model, problem->formulas.at[i]);
        if (truth && !value_is_true(truth))
            return unknown("incomplete: the evaluator rejected the model that was found");
    }
    if (result.verdict == VERDICT_SAT) {
        result.model->decide = quantified_decide;
        model_forget_evaluations(result.model);
    }
    return result;
}

typedef struct {
    const quantified_problem *problem;
    arena *arena;
    const knowledge *known;
} preparation;

static void prepare(void *data)
{
    preparation *job = data;
    job->known = knowledge_new(job->problem, job->arena, AXIOMS_DEFINE);
}

static outcome check_skolemised(const quantified_problem *problem, arena *scratch)
{
    bool quantified = terms_flags(problem->formulas) & TERM_HAS_QUANTIFIER;
    if (!quantified && problem->recursive.size == 0)
        return check_ground(problem, problem->formulas);
    if (problem->settings->engine != ENGINE_AUTO)
        return unknown("incomplete: this engine takes no universals and no recursive functions");
    preparation job = {problem, scratch, NULL};
    if (!budget_attempt(problem->store->budget, contest_effort(problem->settings), prepare, &job))
        return unknown("incomplete: the quantifiers were too large to prepare");
    const knowledge *known = job.known;
    if (known->functions.size == 0 && !(terms_flags(known->formulas) & TERM_HAS_QUANTIFIER))
        return check_ground(problem, known->formulas);
    return unless_falsified(problem, contest_hold(problem, known));
}

outcome quantified_check(const quantified_problem *problem)
{
    store *store = problem->store;
    if (problem->settings->engine == ENGINE_AUTO && problem->recursive.size == 0) {
        outcome exact = decide_exactly(store, problem->settings, problem->arena,
                                       problem->formulas.at, problem->formulas.size);
        if (exact.verdict != VERDICT_UNKNOWN)
            return exact;
    }
    arena *scratch = arena_open(store->budget);
    quantified_problem skolemised = *problem;
    skolemised.formulas = (term_vector){0};
    VECTOR_EACH (formula, problem->formulas)
        VECTOR_PUSH(scratch, skolemised.formulas, skolemise_outer(store, *formula));
    outcome result = check_skolemised(&skolemised, scratch);
    arena_close(scratch);
    return result;
}
