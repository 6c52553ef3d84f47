#include "ground/portfolio.h"

#include "ground/whole.h"
#include "smt/search.h"
#include "term/walk.h"

enum {
    FIRST_SHARE = 1 << 20, /* in ticks */
    TELLING_FRACTION = 8,  /* a kind of term counts if one in so many is of it */
};

/* The lengths of the two engines' turns. */
typedef struct {
    uint64_t search, unroll;
    bool unroll_begins;
} shares;

static const shares UNROLL_ALONE = {0, 64, true};
/* Lists that a chain of steps moves elements between: bounded model checking. */
static const shares UNROLL_LEADS = {2, 64, true};
/* All that is not spelt out in advance is a matter of depth. Search begins, since it can count. */
static const shares UNROLL_FAVOURED = {2, 8, false};
/* Unroll learns congruence one lemma at a time, but may still win on the Boolean structure. */
static const shares EVEN = {4, 4, false};
/* Infinite trees have no depth at which unrolling would end. */
static const shares SEARCH_LEADS = {8, 1, false};

typedef struct {
    store *store;
    arena *arena;
    const settings *settings;
    whole problem;
    search *search;
    unroll *unroll;
    shares shares;
} portfolio;

static shares shares_by_structure(store *store, const whole *problem)
{
    if (problem->groups.size > 0)
        return UNROLL_LEADS;
    arena *scratch = arena_open(store->budget);
    term_vector terms = term_subterms(scratch, problem->conjuncts.at, problem->conjuncts.size, 0);
    uint64_t trees = 0;
    uint64_t infinite = 0;
    uint64_t applications = 0;
    VECTOR_EACH (each, terms) {
        const term *counted = *each;
        applications += counted->kind == TERM_APPLY && counted->arity > 0;
        trees += counted->sort->kind != SORT_BOOL;
        infinite += counted->sort->facts.infinite_count > 0;
    }
    arena_close(scratch);
    if (TELLING_FRACTION * infinite > trees)
        return SEARCH_LEADS;
    return TELLING_FRACTION * applications > trees ? EVEN : UNROLL_FAVOURED;
}

static outcome search_turn(portfolio *portfolio, uint64_t ticks)
{
    if (!portfolio->search) {
        portfolio->search = search_new(portfolio->arena, portfolio->store);
        VECTOR_EACH (formula, portfolio->problem.conjuncts)
            search_assert(portfolio->search, *formula);
    }
    outcome found = {search_solve(portfolio->search, NULL, 0, ticks), .engine = "search"};
    if (found.verdict == VERDICT_SAT) {
        found.model = model_new(portfolio->arena, portfolio->store);
        search_build_model(portfolio->search, found.model, VALUES_DISTINCT);
    }
    return found;
}

static outcome unroll_turn(portfolio *portfolio, uint64_t ticks)
{
    store *store = portfolio->store;
    arena *arena = portfolio->arena;
    if (!portfolio->unroll)
        portfolio->unroll =
            unroll_new(arena, store, whole_for_unroll(store, arena, &portfolio->problem),
                       portfolio->settings->own_sat_core);
    outcome found = {.engine = "unroll"};
    found.verdict = unroll_solve(portfolio->unroll, ticks, &found.model);
    if (unroll_gave_up(portfolio->unroll))
        portfolio->shares.unroll = 0;
    return found;
}

static outcome take_turns(portfolio *portfolio, uint64_t tick_limit)
{
    const budget *budget = portfolio->store->budget;
    const shares *shares = &portfolio->shares;
    bool unrolls = shares->unroll_begins;
    outcome found = {.engine = shares->search ? "search" : "unroll"};
    for (uint64_t share = FIRST_SHARE; !found.verdict; share += share / 4, unrolls = !unrolls) {
        if (budget->ticks >= tick_limit) {
            found.reason = "incomplete: the engines used up their turns";
            return found;
        }
        if (!shares->search && !shares->unroll) {
            found.reason = "incomplete: unroll reached its cap on positions";
            return found;
        }
        uint64_t ticks = share * (unrolls ? shares->unroll : shares->search);
        if (ticks > tick_limit - budget->ticks)
            ticks = tick_limit - budget->ticks;
        if (ticks > 0)
            found = unrolls ? unroll_turn(portfolio, ticks) : search_turn(portfolio, ticks);
    }
    return found;
}

outcome portfolio_solve(store *store, const settings *settings, arena *arena,
                        const term_vector *formulas, uint64_t tick_limit)
{
    portfolio portfolio = {store, arena, settings,
                           .problem = whole_simplify(store, arena, formulas)};
    portfolio.shares = settings->engine == ENGINE_UNROLL
                           ? UNROLL_ALONE
                           : shares_by_structure(store, &portfolio.problem);
    outcome found = take_turns(&portfolio, tick_limit);
    if (found.verdict == VERDICT_SAT)
        whole_complete_model(&portfolio.problem, found.model);
    else
        found.model = NULL;
    return found;
}
