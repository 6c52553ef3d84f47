/* Unsat cores. The formulas that may be left out are given to search as assumptions, and the core
 * is read off the final conflict. Where search cannot refute them, ever smaller runs of them are
 * left out on trial. Each trial gets a bounded effort, so a core need not be minimal. */
#include "preprocess/defaults.h"
#include "solver/check.h"
#include "solver/limits.h"

/* A trial gets the least effort and so many times what the check took, and all trials together so
 * many trials' worth. Doubling any of them gives smaller cores of hard problems, twice as slowly.
 */
enum { LEAST_EFFORT = 1 << 22, EFFORT_SHARE = 4, TRIALS_WORTH = 16 };

typedef struct {
    solver *solver;
    uint32_t count;
    bool *optional; /* as on entry */
    bool *wanted;   /* at any time, enough for a refutation */
    uint64_t effort;
    uint32_t skip_from, skip_to;
    bool refuted;
} core_search;

static term *formula_at(const solver *solver, uint32_t index)
{
    uint32_t assertions = solver->assertions.size;
    return index < assertions ? solver->assertions.at[index]
                              : solver->assumptions.at[index - assertions];
}

static void read_off_conflict(void *data)
{
    core_search *core = data;
    store *store = core->solver->store;
    rewriter speller = default_speller(store, arena_open(store->budget));
    arena *scratch = speller.arena;
    if (!core->solver->last_settings.default_values)
        speller.flags = 0;
    ground *engine = ground_new(scratch, store, &(settings){.engine = ENGINE_SEARCH});
    term_vector assumptions = {0};
    index_vector places = {0};
    for (uint32_t i = 0; i < core->count; i++) {
        term *formula = term_rewrite(&speller, formula_at(core->solver, i));
        if (formula->flags & TERM_HAS_QUANTIFIER)
            continue;
        if (core->optional[i]) {
            VECTOR_PUSH(scratch, assumptions, formula);
            VECTOR_PUSH(scratch, places, i);
        } else {
            ground_assert(engine, formula);
        }
    }
    outcome found = ground_check(engine, assumptions.at, assumptions.size, core->effort, scratch);
    core->refuted = found.verdict == VERDICT_UNSAT;
    if (core->refuted)
        memset(core->wanted, 0, core->count * sizeof(bool));
    for (uint32_t i = 0; core->refuted && i < places.size; i++)
        core->wanted[places.at[i]] = ground_failed(engine, i);
    arena_close(scratch);
}

static void try_without(void *data)
{
    core_search *core = data;
    arena *scratch = arena_open(core->solver->store->budget);
    term_vector rest = {0};
    for (uint32_t i = 0; i < core->count; i++)
        if (!core->optional[i] || (core->wanted[i] && (i < core->skip_from || i >= core->skip_to)))
            VECTOR_PUSH(scratch, rest, formula_at(core->solver, i));
    verdict found = solver_decide_apart(core->solver, &core->solver->last_settings, rest);
    for (uint32_t i = core->skip_from; found == VERDICT_UNSAT && i < core->skip_to; i++)
        core->wanted[i] = false;
    arena_close(scratch);
}

static void leave_out_on_trial(core_search *core)
{
    budget *budget = core->solver->store->budget;
    uint64_t tick_limit = budget_tick_in(budget, TRIALS_WORTH * core->effort);
    for (uint32_t run = core->count; run > 0; run = run > 1 ? (run + 1) / 2 : 0) {
        for (uint32_t from = 0; from < core->count && budget->ticks < tick_limit; from += run) {
            core->skip_from = from;
            core->skip_to = from + run < core->count ? from + run : core->count;
            if (memchr(core->wanted + from, true, core->skip_to - from))
                budget_attempt(budget, core->effort, try_without, core);
        }
    }
}

static void find_core(void *data)
{
    core_search *core = data;
    read_off_conflict(core);
    if (!core->refuted)
        leave_out_on_trial(core);
}

void solver_core(solver *solver, bool *wanted)
{
    uint32_t count = solver->assertions.size + solver->assumptions.size;
    if (count == 0 || !memchr(wanted, true, count))
        return;
    arena *scratch = arena_open(solver->store->budget);
    core_search core = {.solver = solver,
                        .count = count,
                        .optional = arena_copy(scratch, wanted, count * sizeof(bool)),
                        .wanted = wanted,
                        .effort = LEAST_EFFORT + EFFORT_SHARE * solver->last_ticks};
    solver_run_limited(solver, find_core, NULL, &core);
    arena_close(scratch);
}
