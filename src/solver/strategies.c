#include "solver/strategies.h"

#include "exact/decide.h"
#include "horn/horn.h"
#include "induction/induction.h"
#include "model/evaluate.h"
#include "preprocess/abstraction.h"
#include "preprocess/sort_bounds.h"
#include "quantifier/finite_models.h"
#include "quantifier/instantiation.h"
#include "recursion/counterexample.h"
#include "term/utilities.h"
#include "util/scheduler.h"

/* Most goals fall to a first turn, so turns start short. Doubling the first one makes each easy
 * goal wait twice as long for the strategies before its own. */
enum { FIRST_TURN = 1 << 15, TURN_GROWTH = 50 };

/* Without a time limit: about three seconds, after which few more problems are answered. */
#define BOUNDED_EFFORT (UINT64_C(1) << 28)

/* For a candidate after unknown. More gives it more instances to satisfy, and makes users wait. */
enum { CANDIDATE_TICKS = 1 << 22 };

/* Under the logic HORN. Doubling it gives a few more refutations a derivation, and makes those wait
 * that rest on an open point, which only instances can find. */
enum { HORN_HEAD_START = 1 << 22 };

typedef enum { QUANTIFIER_FREE, TREES, TREES_AND_NUMBERS, UNDECIDABLE } fragment;

/* The strategies that look for a model, on one reading of the axioms. */
typedef struct {
    const specification *known;
    instantiation *instances;
    finite_model_search *sizes;
} model_search;

/* What a strategy keeps between its turns is made in its first. */
typedef struct {
    const quantified_problem *problem;
    store *store;
    arena *scratch;
    fragment fragment;
    bool exact_gave_up;
    model_search defined; /* with axioms read as definitions where they are some */
    model_search plain;
    instantiation *refutation;
    induction *induction;
    counterexample_search *narrowing;
    horn *horn; /* NULL unless the problem has that form */
    outcome found;
    const char *obstacle;
} attempt;

static turn_result report(attempt *task, outcome found, bool is_exhausted)
{
    if (found.reason)
        task->obstacle = found.reason;
    if (found.verdict == VERDICT_UNKNOWN)
        return is_exhausted ? TURN_RETIRED : TURN_UNFINISHED;
    task->found = found;
    return TURN_ANSWERED;
}

static outcome solve_ground(const attempt *task, term_vector formulas, uint64_t ticks)
{
    arena *arena = task->problem->arena;
    ground *solver = ground_new(arena, task->store, task->problem->settings);
    VECTOR_EACH (formula, formulas)
        ground_assert(solver, *formula);
    return ground_check(solver, NULL, 0, ticks, arena);
}

static term *conjunction(const quantified_problem *problem)
{
    return term_and(problem->store, problem->formulas.at, problem->formulas.size);
}

static turn_result decide_by_elimination(void *data, uint64_t ticks)
{
    (void)ticks;
    attempt *task = data;
    const quantified_problem *problem = task->problem;
    outcome found =
        decide_exactly(task->store, problem->settings, problem->arena, conjunction(problem));
    task->exact_gave_up = true;
    return report(task, found, true);
}

static turn_result refute_by_instances(void *data, uint64_t ticks)
{
    attempt *task = data;
    if (!task->refutation)
        task->refutation = instantiation_new(task->defined.known, task->scratch, AIM_REFUTATION);
    outcome found = instantiation_run(task->refutation, ticks);
    return report(task, found, instantiation_is_exhausted(task->refutation));
}

static turn_result seek_by_instances(attempt *task, model_search *search, uint64_t ticks)
{
    if (!search->instances)
        search->instances = instantiation_new(search->known, task->scratch, AIM_MODEL);
    outcome found = instantiation_run(search->instances, ticks);
    return report(task, found, instantiation_is_exhausted(search->instances));
}

static turn_result seek_by_sizes(attempt *task, model_search *search, uint64_t ticks)
{
    if (!search->sizes && !(search->sizes = finite_models_new(search->known)))
        return TURN_RETIRED;
    outcome found = finite_models_run(search->sizes, ticks);
    return report(task, found, finite_models_are_exhausted(search->sizes));
}

static turn_result model_by_instances(void *task, uint64_t ticks)
{
    return seek_by_instances(task, &((attempt *)task)->defined, ticks);
}

static turn_result model_by_sizes(void *task, uint64_t ticks)
{
    return seek_by_sizes(task, &((attempt *)task)->defined, ticks);
}

static model_search *plain_search(attempt *task)
{
    if (!task->plain.known)
        task->plain.known = specification_new(task->problem, task->scratch, AXIOMS_STAY);
    return &task->plain;
}

static turn_result tables_by_instances(void *task, uint64_t ticks)
{
    return seek_by_instances(task, plain_search(task), ticks);
}

static turn_result tables_by_sizes(void *task, uint64_t ticks)
{
    return seek_by_sizes(task, plain_search(task), ticks);
}

static turn_result refute_by_induction(void *data, uint64_t ticks)
{
    attempt *task = data;
    if (!task->induction && !(task->induction = induction_new(task->defined.known)))
        return TURN_RETIRED;
    outcome found = induction_run(task->induction, ticks);
    return report(task, found, induction_is_exhausted(task->induction));
}

static turn_result solve_clauses(void *data, uint64_t ticks)
{
    attempt *task = data;
    outcome found = horn_run(task->horn, ticks);
    return report(task, found, horn_is_exhausted(task->horn));
}

static bool is_horn(void *task)
{
    return ((attempt *)task)->horn && !horn_is_exhausted(((attempt *)task)->horn);
}

static turn_result model_by_narrowing(void *data, uint64_t ticks)
{
    attempt *task = data;
    if (!task->narrowing && !(task->narrowing = counterexample_search_new(task->defined.known)))
        return TURN_RETIRED;
    return report(task, counterexample_search_run(task->narrowing, ticks), false);
}

static bool is_declared_horn(void *task)
{
    return ((attempt *)task)->problem->settings->horn && is_horn(task);
}

static bool has_numbers(void *task)
{
    return ((attempt *)task)->fragment == TREES_AND_NUMBERS;
}

/* No model with a recursive function in it can be checked against a universal that calls it. Read
 * as mere axioms, its equations may still be satisfied by a table. */
static bool may_need_tables(void *task)
{
    const specification *known = ((attempt *)task)->defined.known;
    bool quantified = terms_flags(known->formulas) & TERM_HAS_QUANTIFIER;
    VECTOR_EACH (each, known->functions) {
        const defined_function *function = *each;
        if (function->recursive && function->consistent &&
            (!function->terminates || (quantified && function->axioms.size > 0)))
            return true;
    }
    return false;
}

/* So many axioms are a verifier's prelude, whose goals nearly all fall to E-matching. Halving this
 * also takes time from the induction proofs that come with a few lemmas. */
enum { MANY_AXIOMS = 8 };

static bool has_many_axioms(void *task)
{
    uint32_t count = 0;
    VECTOR_EACH (formula, ((attempt *)task)->defined.known->formulas)
        count += ((*formula)->flags & TERM_HAS_QUANTIFIER) != 0;
    return count >= MANY_AXIOMS;
}

/* Elimination is complete with numbers too, but there an instance often ends what it would labour
 * at. */
static const strategy STRATEGIES_IN_TURNS[] = {
    {has_numbers, 32, decide_by_elimination, .is_cut_off = true},
    {has_many_axioms, 32, refute_by_instances, false},
    {NULL, 4, refute_by_instances, false},
    {NULL, 3, model_by_instances, false},
    {NULL, 2, model_by_sizes, false},
    {NULL, 6, model_by_narrowing, false},
    {NULL, 12, refute_by_induction, false},
    {is_declared_horn, 256, solve_clauses, false},
    {is_horn, 6, solve_clauses, false},
    {may_need_tables, 1, tables_by_instances, false},
    {may_need_tables, 1, tables_by_sizes, false},
};

static void take_turns(void *data)
{
    attempt *task = data;
    task->obstacle = "incomplete: the quantifiers were too large to prepare";
    const specification *known = specification_new(task->problem, task->scratch, AXIOMS_DEFINE);
    task->defined.known = known;
    if (!task->problem->settings->horn)
        task->horn = horn_new(task->problem, task->scratch);
    task->obstacle = "incomplete: instantiation found no refutation within its bounded effort";
    if (known->functions.size == 0 && !(terms_flags(known->formulas) & TERM_HAS_QUANTIFIER))
        task->fragment = QUANTIFIER_FREE;
    else
        scheduler_run(task->store->budget,
                      (schedule){STRATEGIES(STRATEGIES_IN_TURNS), FIRST_TURN, TURN_GROWTH}, task,
                      SCHEDULER_NO_LIMIT);
}

static const char *reason_for_giving_up(const attempt *task)
{
    const specification *known = task->defined.known;
    for (uint32_t i = 0; known && i < known->functions.size; i++)
        if (!known->functions.at[i]->consistent && known->functions.at[i]->axioms.size == 0)
            return "incomplete: a recursive definition is not known to be consistent";
    return task->obstacle;
}

/* Costs little, and keeps a slip in the reasoning from becoming a wrong answer. */
static bool is_falsified(const attempt *task, model *found)
{
    arena *extent = arena_open(task->store->budget);
    if (found->bounds.size > 0)
        sorts_bound(extent, task->store, found->bounds);
    found->default_values = task->problem->settings->default_values;
    model_forget_evaluations(found);
    bool any_false = false;
    for (uint32_t i = 0; !any_false && i < task->problem->formulas.size; i++) {
        const value *truth = model_evaluate(found, task->problem->formulas.at[i]);
        any_false = truth && !value_is_true(truth);
    }
    arena_close(extent);
    return any_false;
}

static outcome unknown(const char *reason)
{
    return (outcome){VERDICT_UNKNOWN, "instantiation", .reason = reason};
}

static uint64_t effort_for(const settings *settings)
{
    return settings->timeout || settings->tick_limit ? SCHEDULER_NO_LIMIT : BOUNDED_EFFORT;
}

/* The logic has asked for this engine, and only it gives derivations. */
static bool is_settled_as_horn(attempt *task)
{
    task->horn = horn_new(task->problem, task->scratch);
    return task->horn &&
           solve_clauses(task, horn_decides(task->horn) ? SCHEDULER_NO_LIMIT : HORN_HEAD_START) ==
               TURN_ANSWERED;
}

static outcome decide_in_turns(attempt *task)
{
    budget_attempt(task->store->budget, effort_for(task->problem->settings), take_turns, task);
    if (task->fragment == QUANTIFIER_FREE)
        return solve_ground(task, task->defined.known->formulas, GROUND_NO_LIMIT);
    if (!task->found.verdict && has_numbers(task) && !task->exact_gave_up)
        decide_by_elimination(task, SCHEDULER_NO_LIMIT);
    if (task->found.verdict == VERDICT_SAT && is_falsified(task, task->found.model))
        return unknown("incomplete: the evaluator rejected the model that was found");
    return task->found.verdict ? task->found : unknown(reason_for_giving_up(task));
}

static outcome decide_by_simplify_alone(const quantified_problem *problem)
{
    outcome found =
        decide_exactly(problem->store, problem->settings, problem->arena, conjunction(problem));
    if (found.verdict == VERDICT_SAT && problem->recursive.size > 0)
        return (outcome){VERDICT_UNKNOWN, found.engine,
                         "incomplete: this engine takes no recursive functions", .model = NULL};
    return found;
}

static fragment classify(const quantified_problem *problem)
{
    if (problem->recursive.size > 0)
        return UNDECIDABLE;
    if (!(terms_flags(problem->formulas) & TERM_HAS_QUANTIFIER))
        return QUANTIFIER_FREE;
    term *formula = conjunction(problem);
    if (!decide_only_trees_and_numbers(problem->store, formula))
        return UNDECIDABLE;
    return decide_only_trees(problem->store, formula) ? TREES : TREES_AND_NUMBERS;
}

static outcome decide(attempt *task)
{
    const settings *settings = task->problem->settings;
    if (settings->horn && settings->engine == ENGINE_AUTO && is_settled_as_horn(task))
        return task->found;
    if (task->fragment == QUANTIFIER_FREE)
        return solve_ground(task, task->problem->formulas, GROUND_NO_LIMIT);
    if (settings->engine != ENGINE_AUTO)
        return unknown("incomplete: this engine takes no universals and no recursive functions");
    if (task->fragment == TREES && decide_by_elimination(task, SCHEDULER_NO_LIMIT) == TURN_ANSWERED)
        return task->found;
    return decide_in_turns(task);
}

outcome strategies_decide(const quantified_problem *problem)
{
    if (problem->settings->engine == ENGINE_SIMPLIFY)
        return decide_by_simplify_alone(problem);
    attempt task = {problem, problem->store, arena_open(problem->store->budget),
                    .fragment = classify(problem)};
    outcome found = decide(&task);
    arena_close(task.scratch);
    return found;
}

static void instantiate_briefly(void *data)
{
    attempt *task = data;
    const specification *known = specification_new(task->problem, task->scratch, AXIOMS_DEFINE);
    task->found.model = instantiation_find_candidate(known, task->scratch, CANDIDATE_TICKS);
}

model *strategies_find_candidate(const quantified_problem *problem)
{
    budget *budget = problem->store->budget;
    attempt task = {problem, problem->store, .scratch = arena_open(budget)};
    if (classify(problem) != QUANTIFIER_FREE)
        budget_attempt(budget, UINT64_C(4) * CANDIDATE_TICKS, instantiate_briefly, &task);
    if (!task.found.model) {
        abstraction atoms = {.store = problem->store, .arena = task.scratch};
        term *ground_part = abstract_quantifiers(&atoms, conjunction(problem));
        task.found = solve_ground(&task, (term_vector){&ground_part, 1, 1}, CANDIDATE_TICKS);
    }
    arena_close(task.scratch);
    return task.found.model;
}
