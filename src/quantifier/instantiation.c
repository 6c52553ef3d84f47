#include "quantifier/instantiation.h"

#include "ground/operators.h"
#include "ground/refinement.h"
#include "model/evaluate.h"
#include "quantifier/assumptions.h"
#include "quantifier/completion.h"
#include "quantifier/mbqi.h"
#include "quantifier/tuning.h"
#include "recursion/solutions.h"
#include "smt/search.h"

/* E-matching pauses for a check of the model when its instances first cost so much, and then each
 * time that they cost so much more. Halving these finds models sooner and slows deep proofs. */
enum { FIRST_PAUSE = 8, PAUSE_INTERVAL = 6 };
/* Tuples tried, and instances made, for each universal in one check. Between rounds of E-matching
 * they are few, since it chooses better; a search for models needs fewer rounds with more. */
enum {
    REFUTATION_TUPLES = 256,
    REFUTATION_INSTANCES = 2,
    MODEL_TUPLES = 2048,
    MODEL_INSTANCES = 16
};
/* Failed checks before functions are assumed constant. With fewer, irregular models take longer. */
enum { FREE_CHECKS = 4 };
/* The lemmas that one attempt may spend on operators that no theory takes, such as those on
 * strings; and how often all assumptions are lifted when that did not help. More delays `unknown`
 * by as much. */
enum { MOST_CORRECTIONS = 512, OPERATOR_RETRIES = 4 };

struct instantiation {
    mbqi_context context;
    instantiation_aim aim;
    model_assumptions assumptions;
    uint64_t patience; /* the ticks for one check of a model */
    uint32_t retries;  /* candidates that added nothing, but may go better another time */
    uint32_t failed_checks, corrected_candidates, corrections;
    bool has_undecided, is_exhausted;
    const char *obstacle;
};

instantiation *instantiation_new(const specification *spec, arena *arena, instantiation_aim aim)
{
    instantiation *made = ARENA_NEW(arena, instantiation);
    prover *prover = prover_of_definitions(arena, spec);
    made->context = (mbqi_context){spec, prover, .is_bounded = aim == AIM_FINITE_MODEL};
    made->aim = aim;
    made->assumptions.context = &made->context;
    prover->too_dear = aim == AIM_REFUTATION ? FIRST_PAUSE : 0;
    /* Each witness may call for further ones, unless the sorts are finite. */
    prover->witnesses_below = aim == AIM_MODEL ? 1 : UINT32_MAX;
    if (aim != AIM_REFUTATION)
        prover->instances.profile = NULL; /* it is there to explain proofs */
    prover->instances.keeps_lemmas = aim == AIM_FINITE_MODEL;
    prover_add_formulas(prover, spec, aim == AIM_REFUTATION);
    return made;
}

static const defined_function *callee_of(const relevant_model *candidate, const model_point *call)
{
    return specification_function(candidate->context->spec, call->node->symbol);
}

/* Unfolding on numbers takes a round for each step, so the result on these values is told too. */
static void compute_at_values(const relevant_model *candidate, const model_point *call)
{
    const defined_function *function = callee_of(candidate, call);
    if (!function->computable || !function->arithmetic)
        return;
    term **arguments = ARENA_ARRAY(candidate->arena, term *, call->node->arity);
    for (uint32_t i = 0; i < call->node->arity; i++) {
        if (!call->args[i]->finite || call->args[i]->sort->facts.has_uninterpreted)
            return;
        arguments[i] = value_term(candidate->ground->values, call->args[i]);
    }
    instance_set *set = relevant_instances(candidate);
    instances_compute(set, term_apply(set->store, function->symbol, arguments));
}

/* False if no relevant call is left to close. The other definitions are among the axioms. */
static bool close_calls(instantiation *attempt, const relevant_model *candidate, bool may_unfold)
{
    bool found = false;
    VECTOR_EACH (call, candidate->folded) {
        if (!callee_of(candidate, *call)->consistent)
            continue;
        found = true;
        if (may_unfold)
            assume_call_away(&attempt->assumptions, candidate, *call);
        compute_at_values(candidate, *call);
    }
    if (found)
        attempt->obstacle = "incomplete: unfolding the recursive functions did not come to an end";
    return found;
}

static const char *obstacle_of(mbqi_result result)
{
    switch (result) {
    case MBQI_PASSED:
        return "incomplete: no candidate model respects the arithmetic or other operators";
    case MBQI_UNDECIDED:
        return "incomplete: a quantifier over a recursive function or an operator could be "
               "neither refuted nor checked in a model";
    case MBQI_TOO_SLOW:
        return "incomplete: checking a model against a quantifier took too long";
    default:
        return "incomplete: instantiation found neither a refutation nor a model of the "
               "quantifiers";
    }
}

/* The completed model if it satisfies the universals; otherwise NULL. */
static model *check_universals(instantiation *attempt, const relevant_model *candidate,
                               uint32_t generation)
{
    if (completion_add_generics(candidate, generation))
        return NULL;
    mbqi_limits limits = {MODEL_TUPLES, MODEL_INSTANCES, generation, attempt->patience};
    if (attempt->aim == AIM_REFUTATION) {
        limits.tuples = REFUTATION_TUPLES;
        limits.instances = REFUTATION_INSTANCES;
    }
    model *completed = completion_model(candidate);
    completion_keep_loops(candidate, completed);
    mbqi_result result = mbqi_check(candidate, completed, limits);
    /* A universal that is beyond the check stays so, whatever stops a later check first. */
    attempt->has_undecided |= result == MBQI_UNDECIDED;
    attempt->obstacle = obstacle_of(attempt->has_undecided ? MBQI_UNDECIDED : result);
    attempt->retries += result == MBQI_TOO_SLOW;
    return result == MBQI_PASSED ? completed : NULL;
}

/* Without universals the evaluator may confirm a model long before its calls are unfolded. */
static model *confirmed_early(const relevant_model *candidate, bool is_exact)
{
    const term_vector *formulas = &candidate->context->spec->formulas;
    if (candidate->universals.size > 0 || (is_exact && candidate->folded.size == 0))
        return NULL;
    model *completed = completion_model(candidate);
    return model_satisfies(completed, formulas->at, formulas->size) ? completed : NULL;
}

static model *seek_model(instantiation *attempt, const relevant_model *candidate, bool is_exact)
{
    VECTOR_EACH (existential, candidate->unwitnessed)
        assume_no_witness(&attempt->assumptions, *existential);
    if (close_calls(attempt, candidate, true) || candidate->unwitnessed.size > 0)
        return NULL;
    model *passed = check_universals(attempt, candidate, 0);
    /* Over large sorts, instances may go on for ever correcting each other's free choices. */
    if (!passed && ++attempt->failed_checks > FREE_CHECKS && attempt->context.generics.size > 0)
        assume_simple_model(&attempt->assumptions, candidate);
    return is_exact ? passed : NULL;
}

/* E-matching has paused, or has nothing left. */
static model *seek_refutation(instantiation *attempt, const relevant_model *candidate,
                              bool is_exact)
{
    prover *prover = attempt->context.prover;
    bool is_saturated = prover->cheapest == AGENDA_EMPTY;
    if (!is_saturated)
        prover->too_dear = prover->cheapest + PAUSE_INTERVAL;
    bool is_open = close_calls(attempt, candidate, is_saturated);
    if (is_open && is_saturated)
        return NULL;
    model *passed = check_universals(attempt, candidate, is_saturated ? 0 : prover->cheapest);
    return is_exact && !is_open && candidate->unwitnessed.size == 0 ? passed : NULL;
}

/* Whether the operators that no theory takes have their meaning. If not, lemmas say why. */
static bool respects_operators(instantiation *attempt, const relevant_model *candidate,
                               term_vector *hints)
{
    instance_set *set = relevant_instances(candidate);
    term_vector applications = {0};
    bool is_plain = true;
    VECTOR_EACH (point, candidate->points) {
        if ((*point)->node->symbol->kind != SYMBOL_OPERATOR)
            continue;
        VECTOR_PUSH(candidate->arena, applications, smt_term(set->core, (*point)->node));
        is_plain &= !(VECTOR_LAST(applications)->flags & TERM_HAS_QUANTIFIER);
    }
    if (applications.size == 0 || !is_plain)
        return is_plain;
    model *ground = candidate->ground;
    ground->trusts_entries = true;
    model_forget_evaluations(ground);
    corrections found = correct_operators(candidate->arena, ground, &applications,
                                          attempt->corrected_candidates % 2);
    if (found.any_wrong && attempt->corrections < MOST_CORRECTIONS) {
        VECTOR_EACH (lemma, found.lemmas)
            instances_add_fact(set, *lemma, PRICE_BLIND);
        attempt->corrections += found.lemmas.size;
        attempt->corrected_candidates++;
        *hints = found.hints;
    }
    return !found.any_wrong;
}

/* Grows whenever a candidate has changed anything. */
static uint64_t progress_of(const instantiation *attempt)
{
    const prover *prover = attempt->context.prover;
    return prover->instances.lemma_count + prover->too_dear + attempt->assumptions.formulas.size +
           attempt->retries;
}

/* Operators are only evaluated, so the assumptions may be what keeps a model away. */
static void retry_operators(instantiation *attempt)
{
    bool has_assumptions = attempt->assumptions.formulas.size > 0;
    if (!has_assumptions && attempt->retries >= OPERATOR_RETRIES)
        return;
    attempt->retries += !has_assumptions;
    attempt->is_exhausted = false;
    assumptions_lift_all(&attempt->assumptions);
}

static candidate_status refine(void *data, outcome *proposed)
{
    instantiation *attempt = data;
    smt *core = attempt->context.prover->core;
    uint64_t before = progress_of(attempt);
    const relevant_model *candidate = relevant_model_new(&attempt->context, proposed->model);
    term_vector hints = {0};
    bool is_exact = respects_operators(attempt, candidate, &hints) && !search_gave_up(core);
    bool is_corrected = progress_of(attempt) != before;
    model *found = confirmed_early(candidate, is_exact);
    if (!found && !is_corrected)
        found = attempt->aim == AIM_REFUTATION ? seek_refutation(attempt, candidate, is_exact)
                                               : seek_model(attempt, candidate, is_exact);
    if (found) {
        solutions_adopt(attempt->context.spec, found);
        *proposed = (outcome){VERDICT_SAT, "instantiation", .model = found};
        return CANDIDATE_HOLDS;
    }
    attempt->is_exhausted = progress_of(attempt) == before;
    if (attempt->is_exhausted && !is_exact && attempt->aim != AIM_REFUTATION)
        retry_operators(attempt);
    VECTOR_EACH (hint, hints)
        search_suggest(core, *hint);
    return attempt->is_exhausted ? CANDIDATE_UNDECIDED : CANDIDATE_REFINED;
}

static outcome propose(void *data, uint64_t ticks, arena *arena)
{
    instantiation *attempt = data;
    prover *prover = attempt->context.prover;
    const term_vector *assumed = &attempt->assumptions.formulas;
    uint64_t end = budget_tick_in(arena->budget, ticks);
    outcome found = {.engine = "instantiation"};
    do {
        uint64_t left = end > arena->budget->ticks ? end - arena->budget->ticks : 0;
        found.verdict = prover_search(prover, assumed->at, assumed->size, left);
    } while (found.verdict == VERDICT_UNSAT && assumptions_lift_failed(&attempt->assumptions));
    if (found.verdict == VERDICT_SAT) {
        found.model = model_new(arena, prover->instances.store);
        search_build_model(prover->core, found.model, VALUES_DISTINCT);
    }
    return found;
}

outcome instantiation_run(instantiation *attempt, uint64_t ticks)
{
    attempt->patience = attempt->aim == AIM_REFUTATION ? ticks / 2 : 2 * ticks;
    outcome found =
        refinement_run((refinement){attempt, propose, refine}, attempt->context.spec->round, ticks);
    if (found.verdict == VERDICT_UNKNOWN)
        found.reason = attempt->obstacle;
    return found;
}

bool instantiation_is_exhausted(const instantiation *attempt)
{
    return attempt->is_exhausted;
}

model *instantiation_find_candidate(const specification *spec, arena *arena, uint64_t ticks)
{
    instantiation *attempt = instantiation_new(spec, arena, AIM_REFUTATION);
    outcome found = instantiation_run(attempt, ticks);
    if (found.model || found.verdict == VERDICT_UNSAT)
        return found.model;
    attempt->context.prover->too_dear = 0;
    return propose(attempt, ticks, spec->round).model;
}

const prover *instantiation_prover(const instantiation *attempt)
{
    return attempt->context.prover;
}
