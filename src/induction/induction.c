#include "induction/induction.h"

#include "induction/discovery.h"
#include "induction/goals.h"
#include "induction/outline.h"
#include "induction/structural.h"
#include "induction/terms.h"
#include "term/utilities.h"
#include "util/scheduler.h"

enum {
    /* An attempt at the goal starts afresh, so it gets at least this, and half of what all earlier
     * ones had. With more, a goal that needs a discovered lemma waits longer for it. */
    GOAL_TICKS = 1 << 20,
    QUICK_TICKS = 1 << 18, /* for an attempt without lemmas, and after each discovery */
    LONGEST_CHAIN = 3, /* of lemmas that are no easier; each one more multiplies a failure's time */
    FIRST_TURN = 1 << 16,
    TURN_GROWTH = 50,
    /* Terms are never freed, so the search ends at about 300 MB of them. */
    MOST_TERMS = 1 << 22,
};

typedef struct {
    term *formula;
    term_vector claims; /* those that are not proved yet */
    lemma_vector used;
    schedule_progress progress;
    uint64_t search_ticks;
    uint32_t searched_with,
        matched_with; /* the lemma count, plus one, at which more ticks were of no use */
    bool has_begun, is_false;
} goal_state;

struct induction {
    const specification *spec;
    waterfall *prover;
    division parts;
    specification background; /* with the axioms as its formulas */
    discovery discovery;
    bool has_summaries, is_exhausted;
    map goals; /* by formula */
    goal_state *goal;
    uint32_t term_count; /* that this search has made */
};

static uint32_t lemma_count(const induction *search)
{
    return search->prover->engine.lemmas.all.size;
}

static uint64_t now(const induction *search)
{
    return search->spec->store->budget->ticks;
}

static void strike_first_claim(induction *search)
{
    goal_state *goal = search->goal;
    lemmas_take_uses(search->prover->words, &search->prover->engine.lemmas, 0, &goal->used);
    goal->claims.at++;
    goal->claims.size--;
}

static bool proves_goal(induction *search, uint32_t depth, uint64_t ticks)
{
    for (term_vector *claims = &search->goal->claims; claims->size > 0; strike_first_claim(search))
        if (!prove_claim(search->prover, claims->at[0], depth, ticks))
            return false;
    return true;
}

/* Longer and longer chains of generalisations. */
static turn_result search_for_proof(void *task, uint64_t ticks)
{
    induction *search = task;
    goal_state *goal = search->goal;
    waterfall *prover = search->prover;
    uint64_t start = now(search);
    uint64_t cuts = prover->cuts;
    uint32_t lemmas = lemma_count(search);
    ticks = GOAL_TICKS + goal->search_ticks / 2;
    prover->round++;
    for (uint32_t depth = 1; depth <= LONGEST_CHAIN && now(search) - start < ticks; depth++)
        if (proves_goal(search, depth, ticks))
            return TURN_ANSWERED;
    goal->search_ticks += now(search) - start;
    goal->searched_with = prover->cuts == cuts ? lemmas + 1 : 0;
    return TURN_UNFINISHED;
}

/* The goal is tried again after each step that has proved something. */
static turn_result discover(induction *search, bool (*step)(discovery *), uint64_t ticks)
{
    for (uint64_t end = now(search) + ticks; now(search) < end;) {
        uint32_t lemmas = lemma_count(search);
        if (!step(&search->discovery))
            return TURN_RETIRED;
        if (lemma_count(search) == lemmas)
            continue;
        search->prover->round++;
        if (proves_goal(search, step != discovery_summarise, QUICK_TICKS))
            return TURN_ANSWERED;
    }
    return TURN_UNFINISHED;
}

static turn_result summarise(void *task, uint64_t ticks)
{
    induction *search = task;
    turn_result result = discover(search, discovery_summarise, ticks);
    search->has_summaries = result == TURN_RETIRED;
    return result;
}

/* These two never retire, since later attempts may give them more to do. */
static turn_result explore(void *task, uint64_t ticks)
{
    return discover(task, discovery_explore, ticks) == TURN_ANSWERED ? TURN_ANSWERED
                                                                     : TURN_UNFINISHED;
}

static turn_result retry(void *task, uint64_t ticks)
{
    return discover(task, discovery_retry, ticks) == TURN_ANSWERED ? TURN_ANSWERED
                                                                   : TURN_UNFINISHED;
}

static turn_result match_cases(void *task, uint64_t ticks)
{
    induction *search = task;
    goal_state *goal = search->goal;
    bool is_hopeless = false;
    for (; goal->claims.size > 0; strike_first_claim(search))
        if (!refute_by_matching(search->prover, &search->background, goal->claims.at[0],
                                QUICK_TICKS + ticks, &is_hopeless)) {
            goal->matched_with = is_hopeless ? lemma_count(search) + 1 : 0;
            return TURN_UNFINISHED;
        }
    return TURN_ANSWERED;
}

static bool may_search(void *task)
{
    const induction *search = task;
    return search->has_summaries && search->goal->searched_with != lemma_count(search) + 1;
}

static bool may_explore(void *task)
{
    induction *search = task;
    return search->has_summaries && discovery_has_wish(&search->discovery);
}

static bool may_retry(void *task)
{
    induction *search = task;
    return search->has_summaries && discovery_has_guess(&search->discovery);
}

static bool may_match(void *task)
{
    const induction *search = task;
    bool is_quantified = search->parts.axioms.size > 0 ||
                         (search->goal->formula->flags & TERM_HAS_QUANTIFIER) ||
                         search->spec->hints.size > 0;
    return is_quantified && search->goal->matched_with != lemma_count(search) + 1;
}

static const strategy METHODS[] = {
    {may_match, 3, match_cases, false},
    {NULL, 32, summarise, false},
    {may_search, 4, search_for_proof, false},
    {may_explore, 4, explore, false},
    {may_retry, 2, retry, false},
};

static induction *induction_with(const specification *spec, bool has_goal)
{
    induction *made = ARENA_NEW(spec->arena, induction);
    made->spec = spec;
    made->prover = made->discovery.prover = waterfall_new(vocabulary_new(spec, !has_goal));
    made->parts = problem_divide(spec, has_goal);
    made->background = *spec;
    made->background.formulas = terms_copy(spec->arena, made->parts.axioms);
    VECTOR_EACH (function, spec->functions) {
        VECTOR_EACH (formula, (*function)->restated)
            VECTOR_PUSH(spec->arena, made->background.formulas, *formula);
        for (uint32_t i = 0; !(*function)->consistent && i < (*function)->axioms.size; i++)
            VECTOR_PUSH(spec->arena, made->background.formulas, (*function)->axioms.at[i]);
    }
    return made;
}

static void assume_axioms(induction *search)
{
    waterfall *prover = search->prover;
    prover->engine.deadline = now(search) + GOAL_TICKS;
    VECTOR_EACH (axiom, search->parts.axioms) {
        term_vector claims = axiom_claims(prover->words, search->spec->arena, *axiom);
        VECTOR_EACH (claim, claims)
            waterfall_add_lemma(prover, *claim, BY_ASSUMPTION);
    }
    prover->engine.deadline = UINT64_MAX;
}

static bool has_recursion(const induction *search)
{
    const vocabulary *words = search->prover->words;
    VECTOR_EACH (function, words->spec.functions)
        if ((*function)->recursive)
            return true;
    term_vector constants = specification_constants(search->spec, words->arena, search->parts.goal);
    VECTOR_EACH (constant, constants)
        if (sort_has_size((*constant)->sort))
            return true;
    return false;
}

induction *induction_new(const specification *spec)
{
    induction *made = induction_with(spec, true);
    if (!has_recursion(made))
        return NULL;
    assume_axioms(made);
    return made;
}

induction *induction_for_goals(const specification *spec)
{
    induction *made = induction_with(spec, false);
    assume_axioms(made);
    return made;
}

static goal_state *state_of(induction *search, term *formula)
{
    vocabulary *words = search->prover->words;
    goal_state *goal = map_get(&search->goals, formula->id);
    if (goal)
        return goal;
    goal = ARENA_NEW(words->arena, goal_state);
    *goal = (goal_state){formula, .claims = goal_claims(words, &search->parts, formula)};
    map_put(words->arena, &search->goals, formula->id, goal);
    VECTOR_EACH (claim, goal->claims) {
        VECTOR_PUSH(words->arena, search->discovery.goals, *claim);
        /* Tests give the unspecified symbols meanings that axioms may rule out. */
        goal->is_false |=
            search->parts.axioms.size == 0 && tester_satisfies(search->prover->tests, *claim);
    }
    return goal;
}

verdict induction_refute(induction *search, term *formula, uint64_t ticks)
{
    store *store = search->spec->store;
    uint32_t terms = store->terms.size;
    goal_state *goal = search->goal = state_of(search, formula);
    if (goal->is_false)
        return VERDICT_SAT;
    bool is_proved =
        goal->claims.size == 0 || (!goal->has_begun && proves_goal(search, 0, QUICK_TICKS));
    goal->has_begun = true;
    turn_result result =
        is_proved ? TURN_ANSWERED
                  : scheduler_resume(store->budget,
                                     (schedule){STRATEGIES(METHODS), FIRST_TURN, TURN_GROWTH},
                                     &goal->progress, search, ticks);
    search->term_count += store->terms.size - terms;
    search->is_exhausted = result == TURN_RETIRED || search->term_count > MOST_TERMS;
    return result == TURN_ANSWERED ? VERDICT_UNSAT : VERDICT_UNKNOWN;
}

outcome induction_run(induction *search, uint64_t ticks)
{
    verdict found = induction_refute(search, search->parts.goal, ticks);
    search->is_exhausted |= found == VERDICT_SAT;
    if (found != VERDICT_UNSAT)
        return (outcome){VERDICT_UNKNOWN, .engine = "induction"};
    lemma_base *base = &search->prover->engine.lemmas;
    base->used = search->goal->used;
    arena_free(search->spec->round);
    return (outcome){VERDICT_UNSAT, "induction",
                     .outline = outline_new(search->prover->words, search->spec->round, base,
                                            search->parts.axioms, search->parts.goal)};
}

bool induction_is_exhausted(const induction *search)
{
    return search->is_exhausted;
}
