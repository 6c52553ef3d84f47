#include "quantify/quantify.h"

#include "decide/decide.h"
#include "model/evaluate.h"
#include "quantify/induction.h"
#include "quantify/rounds.h"
#include "quantify/sizes.h"
#include "term/analysis.h"

enum { FIRST_TURN = 1 << 16 };

/* Without a timeout, all strategies together get some seconds. */
#define UNTIMED_TICKS (UINT64_C(3) << 27)

typedef enum { BY_REFUTATION, BY_MODEL, BY_SIZES, BY_INDUCTION, STRATEGY_COUNT } strategy;

typedef struct {
    const knowledge *known;
    rounds *refutation, *model;
    sizing *sizing;
    induction *induction;
    uint64_t spent[STRATEGY_COUNT]; /* ticks, divided by the strategy's share */
    bool retired[STRATEGY_COUNT];
    const char *obstacle;
    outcome result;
} contest;

value *quantified_decide(model *model, term *formula, void *data)
{
    return decide_truth(model, formula, data);
}

static outcome unknown(const char *reason)
{
    return (outcome){VERDICT_UNKNOWN, "instantiation", .reason = reason};
}

static unsigned flags_of(term_vector formulas)
{
    unsigned flags = 0;
    VECTOR_EACH (formula, formulas)
        flags |= (*formula)->flags;
    return flags;
}

static outcome check_ground(const quantified_problem *problem, term_vector formulas)
{
    ground *solver = ground_new(problem->arena, problem->store, problem->settings);
    VECTOR_EACH (formula, formulas)
        ground_assert(solver, *formula);
    return ground_check(solver, NULL, 0, GROUND_NO_LIMIT, problem->arena);
}

/* False if the strategy has nothing left to try. */
static bool take_turn(contest *contest, strategy strategy, uint64_t ticks)
{
    const knowledge *known = contest->known;
    rounds **rounds = strategy == BY_REFUTATION ? &contest->refutation : &contest->model;
    switch (strategy) {
    case BY_SIZES:
        if (contest->sizing)
            contest->result = sizing_run(contest->sizing, ticks);
        return contest->sizing != NULL;
    case BY_INDUCTION:
        if (contest->induction && induction_run(contest->induction, ticks))
            contest->result = (outcome){VERDICT_UNSAT, .engine = "induction"};
        return contest->induction != NULL;
    default:
        if (!*rounds)
            *rounds = rounds_new(known, known->arena,
                                 strategy == BY_REFUTATION ? AIM_REFUTATION : AIM_MODEL);
        contest->result = rounds_run(*rounds, ticks);
        if (contest->result.reason)
            contest->obstacle = contest->result.reason;
        return !(*rounds)->stuck;
    }
}

/* The strategy that has had the least of its share; STRATEGY_COUNT if none is left. */
static strategy next_strategy(const contest *contest)
{
    strategy next = STRATEGY_COUNT;
    for (strategy each = 0; each < STRATEGY_COUNT; each++)
        if (!contest->retired[each] &&
            (next == STRATEGY_COUNT || contest->spent[each] < contest->spent[next]))
            next = each;
    return next;
}

/* A turn may run over its length; the strategy then waits that much longer for the next. */
static void take_turns(void *data)
{
    static const uint64_t shares[] = {
        [BY_REFUTATION] = 2, [BY_MODEL] = 1, [BY_SIZES] = 1, [BY_INDUCTION] = 3};
    contest *contest = data;
    const budget *budget = contest->known->store->budget;
    while (contest->result.verdict == VERDICT_UNKNOWN) {
        strategy next = next_strategy(contest);
        if (next == STRATEGY_COUNT)
            return;
        uint64_t start = budget->ticks;
        uint64_t length = FIRST_TURN + contest->spent[next] / 2;
        contest->retired[next] = !take_turn(contest, next, shares[next] * length);
        uint64_t used = (budget->ticks - start) / shares[next];
        contest->spent[next] += used > length ? used : length;
    }
}

static const char *reason_for_giving_up(const contest *contest)
{
    VECTOR_EACH (function, contest->known->functions)
        if (!(*function)->consistent && (*function)->axioms.size == 0)
            return "incomplete: a recursive definition is not known to be consistent";
    return contest->obstacle;
}

static outcome hold_contest(const knowledge *known)
{
    contest contest = {
        known, .sizing = sizing_new(known), .induction = induction_new(known),
        .obstacle = "incomplete: instantiation found no refutation within its bounded effort"};
    store *store = known->store;
    budget_attempt(store->budget, known->settings.timeout ? UINT64_MAX : UNTIMED_TICKS, take_turns,
                   &contest);
    if (contest.result.verdict != VERDICT_UNKNOWN)
        return contest.result;
    VECTOR_EACH (sort, store->sorts)
        (*sort)->bound = 0;
    sorts_reanalyse(store);
    return unknown(reason_for_giving_up(&contest));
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

static outcome check_skolemised(const quantified_problem *problem, arena *scratch)
{
    bool quantified = flags_of(problem->formulas) & TERM_HAS_QUANTIFIER;
    if (!quantified && problem->recursive.size == 0)
        return check_ground(problem, problem->formulas);
    if (problem->settings->engine != ENGINE_AUTO)
        return unknown("incomplete: this engine takes no universals and no recursive functions");
    const knowledge *known = knowledge_new(problem, scratch);
    if (known->functions.size == 0 && !(flags_of(known->formulas) & TERM_HAS_QUANTIFIER))
        return check_ground(problem, known->formulas);
    return unless_falsified(problem, hold_contest(known));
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
        VECTOR_PUSH(scratch, skolemised.formulas, decide_skolemise(store, *formula));
    outcome result = check_skolemised(&skolemised, scratch);
    arena_close(scratch);
    return result;
}
