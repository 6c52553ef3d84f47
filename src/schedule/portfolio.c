#include "schedule/portfolio.h"

#include "schedule/whole.h"
#include "search/search.h"

enum { FIRST_ROUND = 1 << 20 }; /* ticks for each share */

/* Of each round. The engine with the larger share begins. */
typedef struct {
    uint64_t search, unroll;
} shares;

typedef struct {
    store *store;
    arena *arena;
    const settings *settings;
    whole problem;
    search *search;
    unroll *unroll;
    shares shares;
} portfolio;

static shares shares_by_structure(const portfolio *portfolio)
{
    if (portfolio->settings->engine == ENGINE_UNROLL)
        return (shares){.search = 0, .unroll = 64};
    if (portfolio->problem.groups.size > 0)
        return (shares){.search = 2, .unroll = 64};
    return (shares){.search = 2, .unroll = 8};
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
        search_build_model(portfolio->search, found.model);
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
    bool unrolls = shares->unroll > 4 * shares->search;
    outcome found = {.engine = shares->search ? "search" : "unroll"};
    for (uint64_t round = FIRST_ROUND; !found.verdict; round += round / 4, unrolls = !unrolls) {
        if (budget->ticks >= tick_limit) {
            found.reason = "incomplete: the engines used up their turns";
            return found;
        }
        if (!shares->search && !shares->unroll) {
            found.reason = "incomplete: unroll reached its cap on positions";
            return found;
        }
        uint64_t ticks = round * (unrolls ? shares->unroll : shares->search);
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
    portfolio.shares = shares_by_structure(&portfolio);
    outcome found = take_turns(&portfolio, tick_limit);
    if (found.verdict == VERDICT_SAT)
        whole_complete_model(&portfolio.problem, found.model);
    else
        found.model = NULL;
    return found;
}
