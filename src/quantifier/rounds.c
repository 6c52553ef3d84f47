#include "quantifier/rounds.h"

#include "model/evaluate.h"
#include "quantifier/completion.h"
#include "quantifier/ematch.h"
#include "quantifier/mbqi.h"
#include "quantifier/partial_evaluation.h"
#include "recursion/solutions.h"

enum {
    FIRST_INSPECTION = 9,
    INSPECTION_INTERVAL = 6,
    FREE_INSPECTIONS = 4,
    OPERATOR_RETRIES = 4,
    REFUTATION_TUPLES = 256,
    REFUTATION_INSTANCES = 2,
    MODEL_TUPLES = 2048,
    MODEL_INSTANCES = 16,
    NO_COST = UINT32_MAX / 2,
};

rounds *rounds_new(const knowledge *known, arena *arena, aim aim)
{
    rounds *made = ARENA_NEW(arena, rounds);
    *made = (rounds){ledger_new(known, arena, aim == AIM_MODEL), aim,
                     .next_inspection = FIRST_INSPECTION};
    made->blockers.ledger = made->ledger;
    if (aim != AIM_MODEL)
        ledger_add_hints(made->ledger);
    return made;
}

static const defined_function *callee_of(const rounds *rounds, const node *call)
{
    return knowledge_callee(rounds->ledger->known, call->term);
}

/* The engines do not know arithmetic, so they are told what the call gives on these values. */
static void compute_at_values(rounds *rounds, const candidate *candidate, const node *call)
{
    const defined_function *function = callee_of(rounds, call);
    if (!function->computable || !function->arithmetic)
        return;
    term **arguments = ARENA_ARRAY(candidate->arena, term *, call->term->arity);
    for (uint32_t i = 0; i < call->term->arity; i++) {
        if (!call->args[i]->finite || call->args[i]->sort->facts.has_uninterpreted)
            return;
        arguments[i] = value_term(candidate->model->values, call->args[i]);
    }
    ledger_compute(rounds->ledger, term_apply(rounds->ledger->store, function->symbol, arguments));
}

static uint32_t unfolding_cost(const rounds *rounds, peeker *peeker, const node *call)
{
    const defined_function *function = callee_of(rounds, call);
    peek(peeker, function->definition.body, function->definition.parameters, call->args,
         call->term->arity);
    bool guessed = function->recursive && peeker->guessed;
    return call->generation + COST_UNFOLDING + (guessed ? COST_GUESS : 0);
}

static void add_instances(rounds *rounds, proposal_vector proposals)
{
    VECTOR_EACH (each, proposals)
        ledger_instantiate(rounds->ledger, each->quantifier, each->arguments, each->cost);
}

/* Adds the cheapest unfoldings and matches, and says what they cost. */
static uint32_t add_cheapest(rounds *rounds, const candidate *candidate)
{
    const node_vector *folded = &candidate->folded;
    peeker peeker = {.candidate = candidate};
    uint32_t *costs = ARENA_ARRAY(candidate->arena, uint32_t, folded->size);
    uint32_t cheapest = NO_COST;
    for (uint32_t i = 0; i < folded->size; i++) {
        costs[i] = unfolding_cost(rounds, &peeker, folded->at[i]);
        cheapest = costs[i] < cheapest ? costs[i] : cheapest;
    }
    proposal_vector proposals = match_universals(candidate, rounds->last_cost, &cheapest);
    rounds->last_cost = cheapest == NO_COST ? 0 : cheapest;
    for (uint32_t i = 0; i < folded->size; i++) {
        if (costs[i] > cheapest + COST_WINDOW)
            continue;
        ledger_unfold(rounds->ledger, folded->at[i]->term, costs[i]);
        compute_at_values(rounds, candidate, folded->at[i]);
    }
    add_instances(rounds, proposals);
    return cheapest;
}

/* False if no relevant call is left to close. The other definitions are among the axioms. */
static bool close_calls(rounds *rounds, const candidate *candidate)
{
    bool found = false;
    VECTOR_EACH (each, candidate->folded) {
        if (!callee_of(rounds, *each)->consistent)
            continue;
        found = true;
        blockers_close_call(&rounds->blockers, candidate, (*each)->term);
        compute_at_values(rounds, candidate, *each);
    }
    return found;
}

static const char *obstacle_of(inspection_result result)
{
    switch (result) {
    case INSPECTION_PASSED:
        return "incomplete: no candidate model respects the arithmetic or other operators";
    case INSPECTION_UNDECIDED:
        return "incomplete: a quantifier over a recursive function or an operator could be "
               "neither refuted nor checked in a model";
    case INSPECTION_TOO_SLOW:
        return "incomplete: checking a model against a quantifier took too long";
    default:
        return "incomplete: instantiation found neither a refutation nor a model of the "
               "quantifiers";
    }
}

/* The completed model if it passes inspection; otherwise NULL. */
static model *inspect_candidate(rounds *rounds, const candidate *candidate, uint32_t cost)
{
    if (completion_add_generics(candidate, cost))
        return NULL;
    inspection_limits limits = {REFUTATION_TUPLES, REFUTATION_INSTANCES, cost, rounds->patience};
    if (rounds->aim == AIM_MODEL)
        limits = (inspection_limits){MODEL_TUPLES, MODEL_INSTANCES, cost, rounds->patience};
    model *completed = completion_model(candidate);
    completion_keep_loops(candidate, completed);
    inspection_result result = inspect(candidate, completed, limits);
    rounds->obstacle = obstacle_of(result);
    rounds->retries += result == INSPECTION_TOO_SLOW;
    return result == INSPECTION_PASSED ? completed : NULL;
}

/* Without universals the evaluator may confirm a model long before its calls are unfolded. */
static model *confirmed_early(const rounds *rounds, const candidate *candidate)
{
    const term_vector *formulas = &rounds->ledger->known->formulas;
    if (candidate->universals.size > 0)
        return NULL;
    model *completed = completion_model(candidate);
    return model_satisfies(completed, formulas->at, formulas->size) ? completed : NULL;
}

static model *seek_model(rounds *rounds, const candidate *candidate, bool exact)
{
    model *early = !exact || candidate->folded.size > 0 ? confirmed_early(rounds, candidate) : NULL;
    if (early)
        return early;
    if (close_calls(rounds, candidate)) {
        rounds->obstacle = "incomplete: unfolding the recursive functions did not come to an end";
        return NULL;
    }
    if (candidate->unwitnessed.size > 0)
        return NULL;
    model *passed = inspect_candidate(rounds, candidate, 0);
    /* Over large sorts, instances may go on for ever correcting each other's free choices. */
    if (!passed && ++rounds->inspections > FREE_INSPECTIONS && rounds->ledger->generics.size > 0)
        blockers_prefer_simple_model(&rounds->blockers, candidate);
    return exact ? passed : NULL;
}

static model *seek_refutation(rounds *rounds, const candidate *candidate, bool exact)
{
    uint32_t cheapest = add_cheapest(rounds, candidate);
    bool saturated = cheapest == NO_COST && candidate->unwitnessed.size == 0;
    bool due = cheapest != NO_COST && cheapest >= rounds->next_inspection;
    if (rounds->aim == AIM_PROOF || !(saturated || due))
        return NULL;
    if (due)
        rounds->next_inspection = cheapest + INSPECTION_INTERVAL;
    model *passed = inspect_candidate(rounds, candidate, due ? cheapest : 0);
    return saturated && exact ? passed : NULL;
}

/* Grows whenever a round has changed anything. */
static uint64_t progress_of(const rounds *rounds)
{
    return rounds->ledger->asserted.size + rounds->blockers.blocked.size + rounds->retries;
}

/* Each witness may call for further ones, unless the sorts are finite. */
static void answer_existential(rounds *rounds, quantifier *existential)
{
    ledger *ledger = rounds->ledger;
    if (rounds->aim != AIM_MODEL || ledger->is_bounded || existential->generation == 0)
        ledger_add_witness(ledger, existential);
    else
        blockers_deny_existential(&rounds->blockers, existential);
}

/* The engines cannot refute by arithmetic, so the blockers may be what keeps a model away. */
static void retry_operators(rounds *rounds)
{
    if (rounds->blockers.blocked.size == 0 && rounds->retries >= OPERATOR_RETRIES)
        return;
    rounds->retries += rounds->blockers.blocked.size == 0;
    rounds->stuck = false;
    blockers_lift_all(&rounds->blockers);
}

static model *play_round(rounds *rounds, model *proposed, bool exact)
{
    uint64_t before = progress_of(rounds);
    const candidate *candidate = candidate_new(rounds->ledger, proposed);
    VECTOR_EACH (existential, candidate->unwitnessed)
        answer_existential(rounds, *existential);
    model *found = rounds->aim == AIM_MODEL ? seek_model(rounds, candidate, exact)
                                            : seek_refutation(rounds, candidate, exact);
    rounds->stuck = progress_of(rounds) == before;
    if (rounds->stuck && !exact && rounds->aim == AIM_MODEL)
        retry_operators(rounds);
    return found;
}

static outcome check_ledger(rounds *rounds, uint64_t ticks)
{
    arena *round = rounds->ledger->known->round;
    arena_free(round);
    const term_vector *assumptions = &rounds->blockers.assumptions;
    return ground_check(rounds->ledger->solver, assumptions->at, assumptions->size, ticks, round);
}

outcome rounds_run(rounds *rounds, uint64_t ticks)
{
    budget *budget = rounds->ledger->store->budget;
    uint64_t end = budget->ticks + ticks;
    rounds->patience = 2 * ticks;
    while (!rounds->stuck && budget->ticks < end) {
        outcome ground = check_ledger(rounds, end - budget->ticks);
        statistics_add(&budget->statistics, "quantifier rounds", 1);
        if (ground.verdict == VERDICT_UNSAT) {
            if (!blockers_lift_failed(&rounds->blockers))
                return (outcome){VERDICT_UNSAT, .engine = "instantiation"};
        } else if (ground.model) {
            model *found = play_round(rounds, ground.model, ground.verdict == VERDICT_SAT);
            if (found) {
                solutions_adopt(rounds->ledger->known, found);
                return (outcome){VERDICT_SAT, "instantiation", .model = found};
            }
        }
    }
    return (outcome){VERDICT_UNKNOWN, .reason = rounds->obstacle};
}
