#include "schedule/portfolio.h"

#include "model/evaluate.h"
#include "search/search.h"
#include "translate/records.h"
#include "translate/symmetry.h"
#include "unroll/unroll.h"

enum { FIRST_TURN = 1 << 21, UNROLL_SHARE = 4 };

typedef struct {
    store *store;
    arena *arena;
    const settings *settings;
    term_vector formulas;
    elimination_vector eliminated;
    search *search;
    unroll *unroll;
} portfolio;

static outcome search_turn(portfolio *portfolio, uint64_t ticks)
{
    if (!portfolio->search) {
        portfolio->search = search_new(portfolio->arena, portfolio->store);
        VECTOR_EACH (formula, portfolio->formulas)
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
    if (!portfolio->unroll)
        portfolio->unroll = unroll_new(portfolio->arena, portfolio->store, portfolio->formulas.at,
                                       portfolio->formulas.size, portfolio->settings->own_sat_core);
    outcome found = {.engine = "unroll"};
    found.verdict = unroll_solve(portfolio->unroll, ticks, &found.model);
    return found;
}

static outcome take_turns(portfolio *portfolio, uint64_t tick_limit)
{
    const budget *budget = portfolio->store->budget;
    bool may_search = portfolio->settings->engine != ENGINE_UNROLL;
    outcome found = {.engine = may_search ? "search" : "unroll"};
    for (uint64_t ticks = FIRST_TURN; !found.verdict && budget->ticks < tick_limit;
         ticks += ticks / 2) {
        bool may_unroll = !portfolio->unroll || !unroll_gave_up(portfolio->unroll);
        if (!may_unroll && !may_search) {
            found.reason = "incomplete: unroll reached its cap on positions";
            return found;
        }
        if (may_search)
            found = search_turn(portfolio, ticks);
        if (may_unroll && !found.verdict)
            found = unroll_turn(portfolio, UNROLL_SHARE * ticks);
    }
    if (!found.verdict)
        found.reason = "incomplete: the engines used up their turns";
    return found;
}

static void restore_eliminated(const portfolio *portfolio, model *model)
{
    model->trusts_entries = true;
    model_forget_evaluations(model);
    for (uint32_t i = portfolio->eliminated.size; i-- > 0;) {
        elimination each = portfolio->eliminated.at[i];
        value *result = model_evaluate(model, each.definition);
        /* No term that has been evaluated has this constant in it. */
        if (result)
            model_record(model, each.constant->symbol, NULL, result);
    }
    model->trusts_entries = false;
    model_forget_evaluations(model);
}

outcome portfolio_solve(store *store, const settings *settings, arena *arena,
                        const term_vector *formulas, uint64_t tick_limit)
{
    portfolio portfolio = {.store = store, .arena = arena, .settings = settings};
    VECTOR_EACH (formula, *formulas)
        VECTOR_PUSH(arena, portfolio.formulas, *formula);
    records_open(store, arena, &portfolio.formulas, &portfolio.eliminated);
    equations_substitute(store, arena, &portfolio.formulas, &portfolio.eliminated);
    break_symmetries(store, arena, &portfolio.formulas);
    outcome found = take_turns(&portfolio, tick_limit);
    if (found.verdict == VERDICT_SAT)
        restore_eliminated(&portfolio, found.model);
    else
        found.model = NULL;
    return found;
}
