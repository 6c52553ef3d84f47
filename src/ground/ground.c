#include "ground/ground.h"

#include "ground/operators.h"
#include "ground/portfolio.h"
#include "ground/refinement.h"
#include "model/evaluate.h"
#include "preprocess/cycles.h"
#include "theory/theories.h"

/* Most problems fall to search at once. It gets this long, and so much more for each tick that it
 * took to read them, before the portfolio is set up. Doubling either spares more problems
 * that work, and delays those that only unroll or reach can solve. */
enum { QUICK_TICKS = 1 << 20, QUICK_SHARE = 8 };

/* Operators that no theory takes are corrected point by point, which need not end. Doubling this
 * finds few more models, and doubles the wait for unknown. */
enum { MOST_CORRECTIONS = 64 };

typedef struct {
    uint32_t formulas;
    unsigned flags;
    uint64_t reading_ticks;
} ground_scope;

struct ground {
    arena *arena;
    store *store;
    settings settings;
    term_vector formulas, assumptions;
    ground_scope now; /* `formulas` is how many of them search has been given */
    VECTOR(ground_scope) scopes;
    search *search; /* NULL if another engine is forced */
    bool search_knows_failed, puts_off_models;
};

ground *ground_new(arena *arena, store *store, const settings *settings)
{
    ground *solver = ARENA_NEW(arena, ground);
    solver->arena = arena;
    solver->store = store;
    solver->settings = *settings;
    bool searches = settings->engine != ENGINE_UNROLL && settings->engine != ENGINE_REACH;
    solver->search = searches ? search_new(arena, store) : NULL;
    return solver;
}

void ground_assert(ground *ground, term *formula)
{
    VECTOR_PUSH(ground->arena, ground->formulas,
                name_cycles(ground->store, ground->arena, formula, &ground->formulas));
}

static void catch_up(ground *ground)
{
    uint64_t start = ground->store->budget->ticks;
    while (ground->now.formulas < ground->formulas.size) {
        term *formula = ground->formulas.at[ground->now.formulas++];
        ground->now.flags |= formula->flags;
        if (ground->search)
            search_assert(ground->search, formula);
    }
    ground->now.reading_ticks += ground->store->budget->ticks - start;
}

void ground_push(ground *ground)
{
    catch_up(ground);
    VECTOR_PUSH(ground->arena, ground->scopes, ground->now);
    if (ground->search)
        search_push(ground->search);
}

void ground_pop(ground *ground)
{
    ground->now = VECTOR_POP(ground->scopes);
    ground->formulas.size = ground->now.formulas;
    if (ground->search)
        search_pop(ground->search);
}

static term_vector whole_problem(const ground *ground, arena *arena)
{
    term_vector all = {0};
    VECTOR_EACH (formula, ground->formulas)
        VECTOR_PUSH(arena, all, *formula);
    VECTOR_EACH (formula, ground->assumptions)
        VECTOR_PUSH(arena, all, *formula);
    return all;
}

void ground_put_off_models(ground *ground)
{
    ground->puts_off_models = true;
}

model *ground_late_model(ground *ground, arena *arena)
{
    model *found = model_new(arena, ground->store);
    search_build_model(ground->search, found, VALUES_SIMPLE);
    return found;
}

/* Operators are unspecified here. */
static outcome find_candidate(ground *ground, uint64_t tick_limit, arena *arena, bool needs_model)
{
    const budget *budget = ground->store->budget;
    catch_up(ground);
    uint64_t ticks = tick_limit > budget->ticks ? tick_limit - budget->ticks : 0;
    uint64_t quick = QUICK_TICKS + QUICK_SHARE * ground->now.reading_ticks;
    bool search_alone =
        ground->search && (ground->settings.engine == ENGINE_SEARCH || ticks <= quick);
    outcome found = {.engine = "search"};
    if (ground->search)
        found.verdict = search_solve(ground->search, ground->assumptions.at,
                                     ground->assumptions.size, search_alone ? ticks : quick);
    ground->search_knows_failed = found.verdict == VERDICT_UNSAT;
    if (found.verdict == VERDICT_SAT && needs_model) {
        found.model = model_new(arena, ground->store);
        search_build_model(ground->search, found.model, VALUES_DISTINCT);
    } else if (found.verdict == VERDICT_UNKNOWN && search_alone) {
        found.reason = "incomplete: search used up its turn";
    } else if (found.verdict == VERDICT_UNKNOWN) {
        term_vector all = whole_problem(ground, arena);
        found = portfolio_solve(ground->store, &ground->settings, arena, &all, tick_limit);
    }
    return found;
}

static void trust_entries(model *candidate, bool trust)
{
    candidate->trusts_entries = trust;
    model_forget_evaluations(candidate);
}

/* Tells the engines of the points that the candidate gets wrong. Those of a theory's operators are
 * not among them: if it gave up on a product, only the evaluator can tell. */
static candidate_status check_operators(ground *ground, model *candidate, unsigned flags,
                                        uint32_t round)
{
    term_vector all = whole_problem(ground, candidate->arena);
    /* The operators that it gets wrong may not matter. */
    if (!(flags & TERM_HAS_RECURSION) && model_satisfies(candidate, all.at, all.size))
        return CANDIDATE_HOLDS;
    trust_entries(candidate, true);
    corrections found = correct_operators(candidate->arena, candidate, &all, round % 2);
    if (!found.any_wrong) {
        if (!(flags & TERM_HAS_RECURSION) || !model_satisfies(candidate, all.at, all.size))
            return CANDIDATE_UNDECIDED;
        trust_entries(candidate, false);
        return CANDIDATE_HOLDS;
    }
    VECTOR_EACH (lemma, found.lemmas)
        ground_assert(ground, *lemma);
    for (uint32_t i = 0; ground->search && i < found.hints.size; i++)
        search_suggest(ground->search, found.hints.at[i]);
    return round < MOST_CORRECTIONS ? CANDIDATE_REFINED : CANDIDATE_UNDECIDED;
}

typedef struct {
    ground *ground;
    unsigned flags; /* of the formulas and the assumptions */
    uint32_t corrections;
} operator_refinement;

static outcome propose(void *data, uint64_t ticks, arena *arena)
{
    const operator_refinement *loop = data;
    ground *ground = loop->ground;
    bool needs_model = !ground->puts_off_models || loop->flags & TERM_HAS_OPERATOR;
    outcome found =
        find_candidate(ground, budget_tick_in(ground->store->budget, ticks), arena, needs_model);
    if (found.verdict != VERDICT_SAT)
        arena_free(arena);
    return found;
}

static candidate_status refine(void *data, outcome *candidate)
{
    operator_refinement *loop = data;
    if (!(loop->flags & TERM_HAS_OPERATOR))
        return CANDIDATE_HOLDS;
    candidate_status status =
        check_operators(loop->ground, candidate->model, loop->flags, loop->corrections++);
    if (status != CANDIDATE_HOLDS)
        candidate->reason = "incomplete: no model was found that respects the operators";
    return status;
}

/* Says what occurs in the assumptions and the formulas. */
static unsigned assume(ground *ground, term *const *assumptions, uint32_t count)
{
    unsigned flags = 0;
    ground->assumptions.size = 0;
    for (uint32_t i = 0; i < count; i++) {
        VECTOR_PUSH(ground->arena, ground->assumptions,
                    name_cycles(ground->store, ground->arena, assumptions[i], &ground->formulas));
        flags |= assumptions[i]->flags;
    }
    catch_up(ground);
    return flags | ground->now.flags;
}

verdict ground_refute(ground *ground, term *const *assumptions, uint32_t count, uint64_t ticks)
{
    assume(ground, assumptions, count);
    ground->search_knows_failed =
        ground->search &&
        search_solve(ground->search, ground->assumptions.at, count, ticks) == VERDICT_UNSAT;
    return ground->search_knows_failed ? VERDICT_UNSAT : VERDICT_UNKNOWN;
}

outcome ground_check(ground *ground, term *const *assumptions, uint32_t count, uint64_t ticks,
                     arena *model_arena)
{
    operator_refinement loop = {ground, assume(ground, assumptions, count), 0};
    arena *round = ARENA_NEW(model_arena, arena);
    arena_init_inside(round, model_arena);
    return refinement_run((refinement){&loop, propose, refine}, round, ticks);
}

bool ground_failed(const ground *ground, uint32_t index)
{
    return !ground->search_knows_failed || search_failed(ground->search, index);
}
